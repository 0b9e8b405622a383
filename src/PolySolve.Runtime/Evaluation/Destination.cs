namespace PolySolve.Evaluation;

/// <summary>Where results go. All but the values may be null.</summary>
internal readonly unsafe struct Destination(double* values, double* derivatives, double* errors, Status* statuses, int parts)
{
    public readonly double* Values = values;
    public readonly double* Derivatives = derivatives;
    public readonly double* Errors = errors;
    public readonly Status* Statuses = statuses;

    [MethodImpl(Inline)]
    public void Write(long point, in Evaluation<Complex> result)
    {
        // A caller who sees neither the error nor the status must not get a doubtful number.
        bool isHidden = !result.Status.HasValue && Errors == null && Statuses == null;
        Write(Values, point, isHidden ? Complex.NaN : result.Value);
        if (Derivatives != null)
            Write(Derivatives, point, isHidden ? Complex.NaN : result.Derivative);
        if (Errors != null)
            Errors[point] = result.Error;
        if (Statuses != null)
            Statuses[point] = result.Status;
    }

    /// <summary>
    /// Leaves a point with no value until a later method writes it, so that a cancelled sweep leaves no doubtful number behind.
    /// </summary>
    [MethodImpl(Inline)]
    public void Withhold(long point)
    {
        Write(Values, point, new Complex(double.NaN, double.NaN));
        if (Derivatives != null)
            Write(Derivatives, point, new Complex(double.NaN, double.NaN));
        if (Errors != null)
            Errors[point] = double.PositiveInfinity;
        if (Statuses != null)
            Statuses[point] = Status.WorkLimit;
    }

    /// <summary>Withholds some lanes of a whole vector of real points.</summary>
    [MethodImpl(Inline)]
    public void Withhold<R>(long first, R lanes)
        where R : ILanes<R>
    {
        Replace(Values + first, lanes, double.NaN);
        if (Derivatives != null)
            Replace(Derivatives + first, lanes, double.NaN);
        if (Errors != null)
            Replace(Errors + first, lanes, double.PositiveInfinity);
        for (uint bits = R.MaskBits(lanes); Statuses != null && bits != 0; bits &= bits - 1)
            Statuses[first + BitOperations.TrailingZeroCount(bits)] = Status.WorkLimit;
    }

    /// <summary>Writes some lanes that meet the tolerance. With no places, their points follow one another from an offset.</summary>
    [MethodImpl(InlineOptimized)]
    public void WriteSuccesses<T, R>(long* places, long offset, R lanes, T values, T derivatives, R errors)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        uint bits = R.MaskBits(lanes);
        Scatter(Values, parts, places, offset, bits, T.RealPart(values) + R.From(0));
        if (T.IsComplex && parts == 2)
            Scatter(Values + 1, parts, places, offset, bits, T.ImaginaryPart(values) + R.From(0));
        if (Derivatives != null)
            Scatter(Derivatives, parts, places, offset, bits, T.RealPart(derivatives) + R.From(0));
        if (T.IsComplex && parts == 2 && Derivatives != null)
            Scatter(Derivatives + 1, parts, places, offset, bits, T.ImaginaryPart(derivatives) + R.From(0));
        if (Errors != null)
            Scatter(Errors, 1, places, offset, bits, errors);
        for (; Statuses != null && bits != 0; bits &= bits - 1)
            Statuses[PlaceOf(places, offset, BitOperations.TrailingZeroCount(bits))] = Status.Success;
    }

    /// <summary>Writes consecutive real results that meet the tolerance.</summary>
    [MethodImpl(Optimized)]
    public void WriteSuccesses(long first, long count, double* newValues, double* newDerivatives, double* newErrors)
    {
        long bytes = count * sizeof(double);
        Buffer.MemoryCopy(newValues, Values + first, bytes, bytes);
        if (Derivatives != null)
            Buffer.MemoryCopy(newDerivatives, Derivatives + first, bytes, bytes);
        if (Errors != null)
            Buffer.MemoryCopy(newErrors, Errors + first, bytes, bytes);
        if (Statuses != null)
            new Span<Status>(Statuses + first, (int)count).Clear();
    }

    [MethodImpl(Inline)]
    private static void Replace<R>(double* vector, R lanes, double number)
        where R : ILanes<R> => R.Store(R.Select(lanes, R.Create(number), R.Load(in *vector)), ref *vector);

    [MethodImpl(Inline)]
    private static long PlaceOf(long* places, long offset, int lane) => places == null ? offset + lane : places[lane];

    [MethodImpl(InlineOptimized)]
    [SkipLocalsInit]
    private static void Scatter<R>(double* row, int stride, long* places, long offset, uint bits, R numbers)
        where R : ILanes<R>
    {
        if (places == null && stride == 1 && bits == (1u << R.Count) - 1)
        {
            R.Store(numbers, ref row[offset]);
            return;
        }

        var lanes = numbers;
        for (; bits != 0; bits &= bits - 1)
        {
            int lane = BitOperations.TrailingZeroCount(bits);
            row[stride * PlaceOf(places, offset, lane)] = Unsafe.Add(ref Unsafe.As<R, double>(ref lanes), lane);
        }
    }

    [MethodImpl(Inline)]
    private void Write(double* row, long point, Complex value)
    {
        if (parts == 2)
            ((Complex*)row)[point] = value;
        else
            row[point] = value.Real;
    }
}
