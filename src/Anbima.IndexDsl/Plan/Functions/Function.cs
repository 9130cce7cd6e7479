using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;

namespace Anbima.IndexDsl.Plan.Functions;

/// <summary>Fills a result, as long as the longest argument, from columns.</summary>
internal delegate void Kernel(ReadOnlySpan<Column> arguments, Span<double> result, BusinessCalendar? calendar);

/// <summary>A built-in function or operator, declared once for the checker, the engine, the reference page and the editor.</summary>
/// <param name="usage">How it is written, with names for its arguments: <c>round(x, places)</c>.</param>
/// <param name="parameters">The arguments' types. An operator that takes several types has none.</param>
/// <param name="result">The type of its result.</param>
/// <param name="about">What it gives, in one sentence.</param>
/// <param name="kernel">The implementation.</param>
internal sealed class Function(string usage, DataType[] parameters, DataType result, string about, Kernel kernel)
{
    public string Usage { get; } = usage;

    public string Name { get; } = usage.Split('(')[0];

    public DataType[] Parameters { get; } = parameters;

    public DataType Result { get; } = result;

    public string About { get; } = about;

    public Kernel Kernel { get; } = kernel;

    /// <summary>Whether the kernel needs the calendar and, as one more argument, the day as of which that is known.</summary>
    public bool UsesCalendar { get; init; }

    /// <summary>Applies a function that needs no calendar, outside a run.</summary>
    public double[] Of(params double[][] arguments)
    {
        var columns = Array.ConvertAll(arguments, values => new Column(values));
        var result = new double[Kernels.LengthFor(columns)];
        Kernel(columns, result, null);
        return result;
    }
}
