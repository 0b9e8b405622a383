// The scalar number types that are named often.
global using BigBall =
    PolySolve.Numbers.Ball<PolySolve.Numbers.ComplexOf<PolySolve.Numbers.BigFloat, PolySolve.Numbers.Wide>, PolySolve.Numbers.Wide>;
global using BigComplex = PolySolve.Numbers.ComplexOf<PolySolve.Numbers.BigFloat, PolySolve.Numbers.Wide>;
global using LaneComplex = PolySolve.Numbers.ComplexOf<PolySolve.Numbers.Lane, PolySolve.Numbers.Lane>;
global using QuadBall =
    PolySolve.Numbers.Ball<
        PolySolve.Numbers.ComplexOf<PolySolve.Numbers.DoubleDouble<PolySolve.Numbers.Lane>, PolySolve.Numbers.Lane>,
        PolySolve.Numbers.Lane>;
global using QuadComplex = PolySolve.Numbers.ComplexOf<PolySolve.Numbers.DoubleDouble<PolySolve.Numbers.Lane>, PolySolve.Numbers.Lane>;
global using WideBall =
    PolySolve.Numbers.Ball<PolySolve.Numbers.ComplexOf<PolySolve.Numbers.Wide, PolySolve.Numbers.Wide>, PolySolve.Numbers.Wide>;
global using WideComplex = PolySolve.Numbers.ComplexOf<PolySolve.Numbers.Wide, PolySolve.Numbers.Wide>;
