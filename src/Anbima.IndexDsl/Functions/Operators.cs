using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Values;
using static Anbima.IndexDsl.Functions.Kernels;

namespace Anbima.IndexDsl.Functions;

/// <summary>The functions behind signs and keywords. <c>a &gt; b</c> is <c>b &lt; a</c>, and a period is subtracted by adding its negative.</summary>
internal static class Operators
{
    private const int LongestPeriod = 100_000;

    public static readonly Function Add = New("+", DataType.Number, Binary<Addition>);
    public static readonly Function Subtract = New("-", DataType.Number, Binary<Subtraction>);
    public static readonly Function Multiply = New("*", DataType.Number, Binary<Multiplication>);
    public static readonly Function Divide = New("/", DataType.Number, Binary<Division>);
    public static readonly Function Power = New("^", DataType.Number, Binary<Exponentiation>);
    public static readonly Function Negate = New("negative", DataType.Number, Of(x => 0 - x));

    public static readonly Function Equal = New("=", DataType.Boolean, Binary<Equality>);
    public static readonly Function Less = New("<", DataType.Boolean, Binary<Precedence>);
    public static readonly Function AtMost = New("<=", DataType.Boolean, Binary<PrecedenceOrEquality>);
    public static readonly Function Not = New("not", DataType.Boolean, Of(x => 1 - x));
    public static readonly Function Least = New("min", DataType.Number, Of(Math.Min));
    public static readonly Function Greatest = New("max", DataType.Number, Of(Math.Max));
    public static readonly Function Exists = New("exists", DataType.Boolean, (arguments, _) =>
        Array.ConvertAll(arguments[0], x => Absent.IsFault(x) ? x : Truth(!double.IsNaN(x))));

    /// <summary>Turns a number into a period, which must be whole.</summary>
    public static readonly Function Whole = New("period", DataType.Days, Of(x =>
        Math.Abs(x) <= LongestPeriod && Paper.AreEqual(x, Math.Round(x)) ? Math.Round(x) : Absent.Fault));

    public static readonly Function AddDays = New("+ days", DataType.Date, Of((day, count) => Date(day + count)));
    public static readonly Function AddMonths = New("+ months", DataType.Date, Of((day, count) => PlusMonths((int)day, count)));
    public static readonly Function AddBusinessDays = New("+ bd", DataType.Date, usesCalendar: true,
        kernel: OnCalendar((known, day, count) => Math.Abs(count) > LongestPeriod ? Absent.Fault : Date(known.Add(day, (int)count))));

    /// <summary>The same day of the month, or the last day of a shorter month.</summary>
    public static double PlusMonths(int day, double count) =>
        Math.Abs(count) > 12 * (Days.LastYear - Days.FirstYear + 1) ? Absent.Fault : Date(Days.Of(Days.ToDate(day).PlusMonths((int)count)));

    private static Function New(string name, DataType result, Kernel kernel, bool usesCalendar = false) =>
        new(name, [], result, "", kernel) { UsesCalendar = usesCalendar };

    private readonly struct Addition : IBinary
    {
        public static double Of(double a, double b) => Finite(Paper.Add(a, b));
    }

    private readonly struct Subtraction : IBinary
    {
        public static double Of(double a, double b) => Finite(Paper.Add(a, -b));
    }

    private readonly struct Multiplication : IBinary
    {
        public static double Of(double a, double b) => Finite(a * b);
    }

    private readonly struct Division : IBinary
    {
        public static double Of(double a, double b) => Finite(a / b);
    }

    private readonly struct Exponentiation : IBinary
    {
        public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : b == 2 ? Finite(a * a) : Finite(Math.Pow(a, b));
    }

    private readonly struct Equality : IBinary
    {
        public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(Paper.AreEqual(a, b));
    }

    private readonly struct Precedence : IBinary
    {
        public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(a < b && !Paper.AreEqual(a, b));
    }

    private readonly struct PrecedenceOrEquality : IBinary
    {
        public static double Of(double a, double b) => double.IsNaN(a + b) ? a + b : Truth(a < b || Paper.AreEqual(a, b));
    }
}
