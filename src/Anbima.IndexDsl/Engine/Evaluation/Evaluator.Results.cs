using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Evaluation;

// Where values leave the evaluator: as results that must be there, and as text.
internal sealed partial class Evaluator
{
    /// <summary>A rule's value in every row.</summary>
    /// <exception cref="IndexDslException">Some row has none.</exception>
    public double[] Require(IndexPlan index, Rule rule, Frame frame)
    {
        var values = Evaluate(rule.Node, frame);
        return new Column(values).FirstAbsent() is >= 0 and var row
            ? throw NoValue(index, rule, frame, row)
            : Column.Full(values, frame.Count);
    }

    /// <summary>As <see cref="Require"/>, for quantities and prices.</summary>
    public double[] RequireNonNegative(IndexPlan index, Rule rule, Frame frame)
    {
        var values = Require(index, rule, frame);
        var row = 0;
        while (row < values.Length && values[row] >= 0)
            row++;
        return row < values.Length
            ? throw Refusal(Code.OutOfBounds, index, rule, frame, row, $"is {Show(values[row], DataType.Number)}, and cannot be negative")
            : values;
    }

    public IndexDslException NoValue(IndexPlan index, Rule rule, Frame frame, int row)
    {
        if (Absent.IsTooCostly(ValueOf(rule.Body, frame, row)))
        {
            return Refusal(Code.TooCostly, index, rule, frame, row,
                $"would take more than the limit of {NumberFormat.ToText(Bindings.MostLoad, 0)} values for one day",
                "an aggregate that reads a 'let' or the unknown of a 'solve' runs again for each row around it; "
                + "give the inner one a name under 'define', or make it a running total");
        }

        var point = frame.Single(row);
        var cause = new CauseFinder(this).Find(rule.Body, point);
        var whose = cause.Instrument is null || point.Universe is not null ? "" : $" for {cause.Instrument}";
        var path = cause.Path.Count == 0 ? "" : $"'{rule.Name}' ({rule.Span}) needs it through {string.Join(" -> ", cause.Path)}; ";
        var absence = Evaluate(rule.Node, point)[0];
        var code = Absent.IsFault(absence) && !Absent.IsUnknown(absence) ? Code.Undefined : Code.NoValue;
        var message = $"{Subject(index, rule, frame, row)} has no value{whose}: {cause.Reason}";
        return new IndexDslException(new Diagnostic(Severity.Error, code, message, path + cause.Help, cause.Span));
    }

    public IndexDslException Refusal(string code, IndexPlan index, Rule rule, Frame frame, int row, string what, string? help = null) =>
        new(new Diagnostic(Severity.Error, code, $"{Subject(index, rule, frame, row)} {what}", help, rule.Span));

    /// <summary>A value as an author would write it, without the quotes of text.</summary>
    public string Show(double value, DataType type) => double.IsNaN(value) ? Absent.IsFault(value) ? "undefined" : "none" : type.Kind switch
    {
        TypeKind.Boolean => value == 1 ? "true" : "false",
        TypeKind.Text => Data.Symbols[value],
        TypeKind.Date => ((Day)value).ToString(),
        TypeKind.Enumeration => type.Enumeration!.Values[(int)value],
        TypeKind.Days => NumberFormat.ToText(value, null) + " days",
        TypeKind.BusinessDays => NumberFormat.ToText(value, null) + " bd",
        TypeKind.Months => NumberFormat.ToText(value, null) + " months",
        _ => NumberFormat.ToText(value, null),
    };

    /// <summary>The id of a row's instrument, if it has one.</summary>
    public string? IdOf(Frame frame, int row) => frame.Universe is { } universe ? IdOf(universe, frame.Instruments[row]) : null;

    private string Subject(IndexPlan index, Rule rule, Frame frame, int row) =>
        $"{index.Name} on {frame.Days[row]}: '{rule.Name}'{(IdOf(frame, row) is { } id ? $" of {id}" : "")}";
}
