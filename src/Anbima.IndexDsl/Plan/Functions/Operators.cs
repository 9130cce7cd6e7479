using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;

using static Anbima.IndexDsl.Plan.Functions.Kernels;

namespace Anbima.IndexDsl.Plan.Functions;

/// <summary>
/// The functions behind signs and keywords. <c>a &gt; b</c> is <c>b &lt; a</c>, and a period is subtracted by adding its negative.
/// </summary>
internal static class Operators
{
    public const int LongestPeriod = 100_000;

    public static readonly Function Add = New("+", DataType.Number, Binary<Addition>);
    public static readonly Function Subtract = New("-", DataType.Number, Binary<Subtraction>);
    public static readonly Function Multiply = New("*", DataType.Number, Binary<Multiplication>);
    public static readonly Function Divide = New("/", DataType.Number, Binary<Division>);
    public static readonly Function Power = New("^", DataType.Number, Powers);
    public static readonly Function Negate = New("negative", DataType.Number, Of(x => 0 - x));

    public static readonly Function Equal = New("=", DataType.Boolean, Binary<Equality>);
    public static readonly Function Less = New("<", DataType.Boolean, Binary<Precedence>);
    public static readonly Function AtMost = New("<=", DataType.Boolean, Binary<PrecedenceOrEquality>);
    public static readonly Function Not = New("not", DataType.Boolean, (arguments, result, _) =>
        Binary<Difference>(new ColumnReader([1]), arguments[0].Reader, result));
    public static readonly Function Least = New("min", DataType.Number, Of(Math.Min));
    public static readonly Function Greatest = New("max", DataType.Number, Of(Math.Max));
    public static readonly Function Exists = New("exists", DataType.Boolean, Unary<Existence>);

    /// <summary>These turn a test into one that always has a value.</summary>
    public static readonly Function IsTrue = New("is true", DataType.Boolean, Unary<Truthfulness>),
        IsTrueOrUndefined = New("is true or undefined", DataType.Boolean, Unary<TruthOrFault>);

    /// <summary>Turns a number into a period, which must be whole.</summary>
    public static readonly Function Whole = New("period", DataType.Days, Of(x =>
        Math.Abs(x) <= LongestPeriod && PaperMath.AreEqual(x, Math.Round(x)) ? Math.Round(x) : Absent.Fault));

    public static readonly Function AddDays = New("+ days", DataType.Date, Binary<DaysLater>);
    public static readonly Function AddMonths = New("+ months", DataType.Date, Of((day, count) => PlusMonths((Day)day, count)));
    public static readonly Function AddBusinessDays = New("+ bd", DataType.Date, OnCalendar<BusinessDaysLater>, usesCalendar: true);

    /// <summary>The same day of the month, or the last day of a shorter month.</summary>
    public static double PlusMonths(Day day, double count) =>
        Math.Abs(count) > 12 * (Day.LastYear - Day.FirstYear + 1) ? Absent.Fault : Date(Day.Of(day.ToDate().PlusMonths((int)count)));

    private static void Powers(ReadOnlySpan<Column> arguments, Span<double> result, BusinessCalendar? calendar)
    {
        if (arguments[1] is { Length: 1 } exponent && exponent[0] == 2)
            Binary<Multiplication>(arguments[0].Reader, arguments[0].Reader, result);
        else
            Powers(arguments[0].Reader, arguments[1].Reader, result);
    }

    // A vector power would not give the same last bit as the single one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Powers(ColumnReader a, ColumnReader b, Span<double> result)
    {
        for (var i = 0; i < result.Length; i++)
        {
            var (x, y) = (a[i], b[i]);
            result[i] = double.IsNaN(x + y) ? x + y : Finite(y == 2 ? x * x : Math.Pow(x, y));
        }
    }

    private static Function New(string name, DataType result, Kernel kernel, bool usesCalendar = false) =>
        new(name, [], result, "", kernel) { UsesCalendar = usesCalendar };
}
