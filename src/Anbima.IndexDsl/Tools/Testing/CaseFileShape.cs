using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>Every key of a test file, declared once.</summary>
internal static class CaseFileShape
{
    private static readonly Shape Values = new NamedShape(Shape.Text);
    private static readonly Shape OneOrMany = new EitherShape(Shape.Text, Values);
    private static readonly Shape Severities = new WordShape(AlertKeys.Severities);
    private static readonly Field About = new("about", Shape.Text, "What this is for, in the author's words.");
    private static readonly Field Rows = new("rows", Values, "Each table's rows, as CSV under '|'. A case's rows add to the file's.");
    private static readonly Field Data = new("data", new ListShape(Shape.Text), "Folders of tables, from the folder of this file.");

    private static readonly Shape Group = new FieldsShape(
    [
        new("weight", Shape.Text, "The group's part of the portfolio's value."),
        new("count", Shape.Text, "How many members the group has."),
    ]);

    private static readonly Shape Day = new FieldsShape(
    [
        new("level", Shape.Text, "The day's level, or none."),
        new("members", new ListShape(Shape.Text), "Every member after the day's close, in any order."),
        new("left out", Values, "Instruments, each with an eligibility test that it failed at the last rebalancing."),
        new("quantities", Values, "Members' market quantities after the close, with any share, cap and floor."),
        new("shares", Values, "The part of each instrument's market quantity that the 'share' rule took at the last rebalancing."),
        new("holdings", Values, "Members' theoretical quantities after the close."),
        new("weights", Values, "Members' weights after the close."),
        new("composition", new NamedShape(new NamedShape(Group)), "Every group of a way to break the portfolio down."),
        new("statistics", Values, "The day's statistics, each a number or none."),
        new("values", new NamedShape(OneOrMany), "Expressions or rules, each with its value, or its value for some instruments."),
        new("alerts", new EitherShape(new WordShape(["none"]), new NamedShape(new EitherShape(Severities, new NamedShape(Severities)))),
            "Every alert of the day, each with its severity, or with that for each instrument; or none."),
    ]);

    private static readonly Shape Case = new FieldsShape(
    [
        About,
        new("source", Shape.Text, "The clause that the case tests, or 'assumed'."),
        new("index", Shape.Text, "The index to run. It may be left out when the rule file has only one."),
        Rows, Data,
        new("from", Shape.Text, "The run's first day. By default, the first date under 'expect'."),
        new("to", Shape.Text, "The run's last day. By default, the last date under 'expect'."),
        new("start", OneOrMany, "The level on the first day; or levels by date, the earlier ones as history."),
        new("tolerance", Shape.Text, "How far a number may be off. Without it, a number is compared at the digits written."),
        new("expect", new NamedShape(Day), "Dates, each with what must be true on it."),
        new("error", new ListShape(Shape.Text), "Words that the error which stops the run must hold."),
    ]);

    public static readonly FieldsShape File = new(
    [
        new("language", new WordShape(["1"]), "The version of the rule language.", true),
        About, Rows, Data,
        new("cases", new NamedShape(Case), "The cases, each under a name that says what it shows.", true),
    ]);
}
