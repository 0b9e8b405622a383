namespace PolySolve.Spectra;

/// <summary>One level of one problem.</summary>
internal readonly record struct LevelTask(SturmLiouville Problem, int Nodes);
