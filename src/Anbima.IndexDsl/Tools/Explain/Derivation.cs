using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>How one value came about: a tree that ends in constants and input cells.</summary>
/// <param name="Expression">The text as its author wrote it.</param>
/// <param name="Value">The value as the evaluator holds it; NaN if there is none.</param>
/// <param name="Type">Its type.</param>
/// <param name="Shown">The value as an author would write it.</param>
internal sealed record Derivation(string Expression, double Value, DataType Type, string Shown)
{
    /// <summary>The rule or definition, if the expression is the whole of one.</summary>
    public Citation? Rule { get; init; }

    /// <summary>Which of an aggregate's rows this is: an instrument, a date, or a table's keys.</summary>
    public string? Row { get; init; }

    /// <summary>The date at which the parts are taken, for <c>at</c> and <c>previous</c>.</summary>
    public Day? At { get; init; }

    /// <summary>Where an input was read.</summary>
    public RowOrigin? Origin { get; init; }

    /// <summary>The date of the row at <see cref="Origin"/>, if its table has dates.</summary>
    public Day? Dated { get; init; }

    /// <summary>Why there is no value, on the step where the absence began.</summary>
    public string? Lack { get; init; }

    /// <summary>For an aggregate: how many rows it ran over, and how many of them counted. The parts are the first few of those.</summary>
    public (int All, int Counted)? Rows { get; init; }

    public IReadOnlyList<Derivation> Parts { get; init; } = [];

    /// <summary>Whether it has parts that lie below the depth asked for.</summary>
    public bool IsCut { get; init; }

    /// <summary>Whether its parts are left out because the same tree has shown them already.</summary>
    public bool IsRepeated { get; init; }

    /// <summary>This step and all below it, parents first.</summary>
    public IEnumerable<Derivation> Steps() => Parts.SelectMany(part => part.Steps()).Prepend(this);
}
