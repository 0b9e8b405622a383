namespace PolySolve.Evaluation;

/// <summary>
/// The ways to evaluate a point, by rising cost. A point that one cannot finish waits for the next with others of its kind.
/// </summary>
internal enum Stage
{
    TwoTermsInDoubleDouble,
    FewSteps,
    MoreSteps,
    ManySteps,
    NearMissInDoubleDouble,
    FewStepsInDoubleDouble,
    ManyStepsInDoubleDouble,
    Hard,
}
