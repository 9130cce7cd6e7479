namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>Every key of a rule file, declared once.</summary>
internal static class RuleFileShape
{
    private static readonly Field About = new("about", Shape.Text, "What this is for, in the author's words.");
    private static readonly Field Source = new("source", Shape.Text, "The clause that this puts into effect, or 'assumed'.");
    private static readonly Shape Names = new ListShape(Shape.Text);
    private static readonly Shape Removed = new WordShape(["none"]);

    private static readonly Field[] RuleFields =
    [
        About, Source,
        new("is", Shape.Formula, "The rule's expression."),
        new("initially", Shape.Formula, "The rule's expression before its first 'from' date."),
    ];

    /// <summary>An expression alone, or with its citation and the dates from which it changes.</summary>
    public static readonly Shape Rule = new EitherShape(Shape.Formula, new FieldsShape(RuleFields, Dated: Shape.Formula));

    private static readonly Shape Rules = new NamedShape(Rule);

    /// <summary>A rule that may also be carried from day to day.</summary>
    public static readonly Shape Definition = new EitherShape(Shape.Formula, new FieldsShape(
        [
            .. RuleFields,
            new("starts on", Shape.Formula, "The first day of a value that is carried on, and may read its own with previous(...)."),
            new("starts at", Shape.Formula, "A carried value on its first day."),
        ], Dated: Shape.Formula));

    private static readonly Shape Definitions = new NamedShape(Definition);

    private static readonly Shape Enumeration = new EitherShape(Names, new FieldsShape(
    [
        About, Source,
        new("values", new EitherShape(Names, new NamedShape(Names)), "The values, each perhaps with other names that data may use for it.",
            true),
        new("ordered", new WordShape(["highest first", "lowest first"]),
            "Lets values be compared with < and >, and says which end comes first."),
        new("also written", Names, "Other forms of every value in data, with * for the value."),
    ]));

    private static readonly Shape Calendar = new FieldsShape(
    [
        About, Source,
        new("extends", Shape.Text, "The calendar whose weekend and holidays this one starts from."),
        new("weekend", Names, "The days of the week that are never business days.", true) { Unless = "extends" },
        new("holidays", new NamedShape(new EitherShape(Shape.Text, new FieldsShape(
        [
            About, Source,
            new("on", Shape.Text, "'25 December', 'Easter - 2 days', 'last Monday of May', or one date.", true),
            new("from", Shape.Text, "The holiday's first year."),
            new("until", Shape.Text, "The holiday's last year."),
            new("known from", Shape.Text, "Business days counted before this date do not know of the holiday."),
            new("observed", new WordShape(["nearest weekday", "next weekday"]), "Where the holiday moves when it falls on a weekend."),
        ]))), "The holidays, by name."),
    ]);

    public static readonly FieldsShape Table = new(
    [
        About, Source,
        new("columns", new NamedShape(Shape.Text),
            "Each column's type: number, percent, text, date, boolean, an enumeration or a table of instruments, perhaps after 'optional'.",
            true),
        new("key", Names, "The columns that, with the date, identify a row."),
        new("holds", new WordShape(["always", "on its date", "until the next row", "as events"]),
            "For how long a row holds; 'always' unless given."),
        new("daily", Shape.Flag, "Whether a run must stay between this table's first and last dates."),
        new("calendar", Shape.Text, "The calendar on whose business days a daily table has rows, or none; others are left out."),
        new("optional", Shape.Flag, "Whether the file may be absent, which then means that it has no rows."),
        new("checks", Rules, "Tests that every row must pass, each named for what it asks."),
    ]);

    private static readonly Shape CashFlows = new FieldsShape(
    [
        About, Source,
        new("of", Shape.Text, "The table of instruments that pay these flows.", true),
        new("last", Rule, "The date of an instrument's last flow.", true) { Unless = "date" },
        new("every", Rule, "The months between flows, counted back from the last; none for a single flow."),
        new("after", Rule, "There is no flow on or before this date."),
        new("end of month", Rule, "Whether flows keep to the last days of months where the last flow is on one."),
        new("date", Rule, "In the place of 'last' and 'every': a column of a table that lists each instrument's flows."),
        new("amount", Rule, "What a flow pays.", true),
    ]);

    private static readonly Shape Adjustments = new NamedShape(new EitherShape(Removed, new FieldsShape(
    [
        About, Source,
        new("when", Rule, "The days on which the adjustment is made.", true),
        new("holding", Rule, "Each member's new holding. A member whose holding is 0 leaves.", true),
        new("quantity", Rule, "Each member's new market quantity, if that changes too."),
    ])));

    private static readonly Shape Alerts = new NamedShape(new EitherShape(Removed, new FieldsShape(
    [
        About, Source,
        new("for each", Shape.Text, $"What is tested: {string.Join(", ", AlertKeys.Subjects)}, or 'row of' a table. By default, member."),
        new("show", Rules, "Values to tell, which the tests may use by name. One whose key ends with 'in %' is shown as a percentage."),
        new("when", Rule, "The test that raises the alert.", true),
        new("severity", new WordShape(AlertKeys.Severities), "By default, warning. Publication stops on a grave alert."),
        new("grave when", Rule, "Makes the alert grave where this is true as well."),
        new("grave over weight", Rule, "Makes the alert grave on a day when all that raise it weigh more than this together."),
        new("at stake", Rule, "The part of the index at stake, where that is not the instrument's own weight."),
    ])));

    private static readonly Field[] CapFields =
    [
        About, Source,
        new("at", Rule, "The largest weight that a group may have. It may differ from group to group.", true),
        new("per", Rule, "What makes a group. Without it, each member is its own."),
        new("where", Rule, "The members that the cap is about. What it cuts goes to all."),
        new("among", Rule, "The members that the cap is about, and that share what it cuts. The others keep their weights."),
        new("price", Rule, "The value of one unit.", true),
    ];

    private static readonly Field[] IndexFields =
    [
        new("title", Shape.Text, "A few words on what the index holds."),
        About, Source,
        new("extends", Names, "The templates or indices whose rules this one starts from. A later one wins."),
        new("with", Rules, "Values for a template's parameters.") { TakesBareValues = true },
        new("define", Definitions, "Definitions for this index. They win over others of the same name, in every rule that it uses."),
        new("calendar", Shape.Text, "The calendar, when more than one is in use."),
        new("base", new FieldsShape([About, Source, new("date", Rule, "The first day.", true),
            new("level", Rule, "The level on that day.", true)]), "Where the index begins."),
        new("until", Rule, "The last day on which the index has a level."),
        new("ends when", Rule, "Ends the index at the first close at which this is true."),
        new("universe", Shape.Text, "The table of instruments from which members are chosen."),
        new("part of", Shape.Text, "Starts from another index's members and market quantities, and takes its other rules."),
        new("combines", Names, "Starts from the sum of other indices' market quantities, and rebalances whenever one of them does."),
        new("rebalance", Rule, "The days after whose close the portfolio is chosen anew, such as 'monthly on day 15'."),
        new("also rebalance when", Rule, "Other days on which to rebalance. Unlike 'rebalance', it may read data."),
        new("where", Rule, "Narrows the instruments. It adds to the 'where' of what this index extends."),
        new("eligible", Rules, "Named tests that an instrument must pass at a rebalancing."),
        new("quantity", Rule, "An eligible instrument's market quantity."),
        new("share", Rule, "The part of the market quantity that this index takes."),
        new("cap", new EitherShape(Removed, new FieldsShape(CapFields)),
            "Cuts the quantities of groups that weigh too much, by as little as it can."),
        new("caps", new NamedShape(new EitherShape(Removed, new FieldsShape(
            [.. CapFields, new("after", Shape.Text, "Another of the caps. This one is then a later step, which may undo that one.")]))),
            "Named caps, which hold together unless one says that it comes after another."),
        new("floor", new EitherShape(Removed, new FieldsShape(
        [
            About, Source,
            new("at", Rule, "The lowest mean allowed.", true),
            new("of", Rule, "The figure whose mean is taken.", true),
            new("price", Rule, "The value of one unit, by which the mean is weighted.", true),
        ])), "Drops the members with the lowest figure, the last in part, until the portfolio's mean reaches a floor."),
        new("holding", Rule, "Turns a member's market quantity into its theoretical quantity."),
        new("before the level", Adjustments, "Changes to the portfolio that come before the day's level."),
        new("level", Rule, "The day's level."),
        new("after the level", Adjustments, "Changes to the portfolio that follow the day's level, on days without a rebalancing."),
        new("switch", new EitherShape(Removed, new FieldsShape(
        [
            About, Source,
            new("when", Rule, "Tested at every close.", true),
            new("to", Shape.Text, "The index whose portfolio and rebalancings are followed from then on.", true),
        ])), "Hands the choice of portfolio to another index, for good."),
        new("weight", Rule, "A member's weight after the close, as a fraction."),
        new("statistics", Rules, "Figures published beside the level, each a column of the results."),
        new("member statistics", Rules, "Figures shown for each member when a day is explained."),
        new("label", Rule, "A member's name in reports."),
        new("composition", Rules, "Ways to break the portfolio down, each by what makes a group."),
        new("alerts", Alerts, "Tests of the data, each under the words to tell the operator."),
        new("notes", Rules, "A short form of alerts: tests of a member that are only worth a note."),
        new("publication", new FieldsShape(
        [
            new("cut-off", Rule, "The last day whose data counts at the rebalancing on 'date'."),
            new("preview", Rule, "The day on whose morning the rebalancing on 'date' is previewed, or none."),
            new("results", Rule, "The day on which the results of 'date' come out."),
            new("largest move", Rule, "A larger change of the level in one day is a grave alert."),
            new("corrections", Rule, "Whether a published number may be corrected."),
        ]), "When and how the index is published."),
    ];

    private static readonly Field Parameters = new("parameters", new NamedShape(Shape.Text),
        "The values that an index must supply, and their types.");

    public static readonly FieldsShape File = new(
    [
        new("language", new WordShape(["1"]), "The version of the rule language.", true),
        new("methodology", Shape.Text, "The methodology's name."),
        About, Source,
        new("notice", Rule, "How long before it takes effect a change must be announced."),
        new("use", Names, "Rule files whose names this one may use: beside this file, or else bundled."),
        new("enumerations", new NamedShape(Enumeration), "Closed lists of values."),
        new("calendars", new NamedShape(Calendar), "Weekends and holidays."),
        new("tables", new NamedShape(Table), "The input tables that the rules read."),
        new("cash flows", new NamedShape(CashFlows), "Payments that follow from an instrument's terms."),
        new("define", Definitions, "Named expressions. A name may take arguments, as in 'in_years(du)'."),
        new("templates", new NamedShape(new FieldsShape([Parameters, .. IndexFields])), "Rules that several indices share."),
        new("indices", new NamedShape(new FieldsShape(IndexFields)), "The indices."),
    ]);

    public static bool IsIndexKey(string key) => key == Parameters.Key || Array.Exists(IndexFields, field => field.Key == key);
}
