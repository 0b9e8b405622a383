namespace PolySolve.Spectra;

/// <summary>Reorders the levels of consecutive points so that each place holds one smooth curve.</summary>
internal static class LevelFollower
{
    public static void Follow(Span<Complex> levels, int count)
    {
        var (expected, current) = (new Complex[count], new Complex[count]);
        var (pairs, distances) = (new int[count * count], new double[count * count]);
        var (isPlaced, isUsed) = (new bool[count], new bool[count]);
        for (int point = 0, last = -1, before = -1; point * count < levels.Length; point++)
        {
            var row = levels.Slice(point * count, count);
            if (Complex.IsNaN(row[0]))
                continue;

            // A straight line through the last two points tells crossing curves apart. The nearest pairs are matched first.
            row.CopyTo(current);
            for (int i = 0; i < count && last >= 0; i++)
            {
                var previous = levels[last * count + i];
                expected[i] = before < 0 ? previous : previous + (previous - levels[before * count + i]) * (point - last) / (last - before);
                for (int j = 0; j < count; j++)
                    (pairs[i * count + j], distances[i * count + j]) = (i * count + j, (current[j] - expected[i]).Magnitude);
            }

            if (last >= 0)
            {
                Array.Sort(distances, pairs);
                Array.Clear(isPlaced);
                Array.Clear(isUsed);
                foreach (var (place, level) in pairs.Select(pair => Math.DivRem(pair, count))
                    .Where(pair => !isPlaced[pair.Quotient] && !isUsed[pair.Remainder]))
                    (row[place], isPlaced[place], isUsed[level]) = (current[level], true, true);
            }

            (before, last) = (last, point);
        }
    }
}
