using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>Checks the portfolio after a day's close, and how it was chosen. What is not a member has 0 of everything.</summary>
internal sealed class PortfolioCheck(RunResult result, Day day, CaseFailures failures) : DayCheck(result, day, failures)
{
    private static readonly string[] Keys = ["members", "left out", "quantities", "shares", "holdings", "weights", "composition"];

    public void Check(YamlMapping expected)
    {
        if (expected.Entries.FirstOrDefault(entry => Keys.Contains(entry.Name)) is not { } first)
            return;
        var hasEnded = Day >= Index.LastDay || Day >= Result.EndedOn;
        if ((hasEnded ? Portfolio.Of([], []) : Idle is null ? Result.History.Closing(Day) : null) is not { } portfolio)
        {
            Failures.Differs(first.Key, $"{first.Name} {On}", "a portfolio", "none", Idle ?? $"{Index.Name} holds no instruments");
            return;
        }

        if (expected["members"] is { } members)
            Members(members, portfolio.Instruments.Select(instrument => Evaluator.IdOf(Index.Universe!, instrument)));
        foreach (var (entry, instrument) in ByInstrument(expected.Section("left out")))
            LeftOut(entry, instrument, portfolio);
        foreach (var (entry, instrument) in ByInstrument(expected.Section("quantities")))
            Failures.Number(entry.Value, $"quantity of {entry.Name} {On}", Of(instrument, () => portfolio.Quantities));
        foreach (var (entry, instrument) in ByInstrument(expected.Section("shares")))
            Failures.Fraction(entry.Value, $"share of {entry.Name} {On}", Share(instrument));
        foreach (var (entry, instrument) in ByInstrument(expected.Section("holdings")))
            Failures.Number(entry.Value, $"holding of {entry.Name} {On}", Of(instrument, () => portfolio.Holdings));
        foreach (var (entry, instrument) in ByInstrument(expected.Section("weights")))
            Failures.Fraction(entry.Value, $"weight of {entry.Name} {On}", Of(instrument, () => Weights(portfolio)));
        foreach (var way in expected.Section("composition"))
            Composition(way);

        double Of(int instrument, Func<double[]> figures) => portfolio.PlaceOf(instrument) is >= 0 and var place ? figures()[place] : 0;
    }

    private void Members(YamlNode expected, IEnumerable<string> got) =>
        SameSet(expected, $"members {On}", expected.Scalars.Select(id => id.Text), got);

    private void SameSet(YamlNode place, string what, IEnumerable<string> expected, IEnumerable<string> got)
    {
        (string Says, string[] Names)[] gaps = [("missing", [.. expected.Except(got)]), ("not expected", [.. got.Except(expected)])];
        var help = string.Join("; ", gaps.Where(gap => gap.Names.Length > 0).Select(gap => $"{gap.Says}: {Listed(gap.Names)}"));
        if (help.Length > 0)
            Failures.Differs(place, what, $"[{Listed(expected)}]", $"[{Listed(got)}]", help);
    }

    private void LeftOut(YamlEntry entry, int instrument, Portfolio portfolio)
    {
        var (test, failed) = ((YamlScalar)entry.Value, Failed(Index, instrument).ToList());
        var isMember = portfolio.PlaceOf(instrument) >= 0;
        if (isMember || !failed.Contains(test.Text))
        {
            var got = isMember ? "a member"
                : failed.Count == 0 ? "it out, but not by a test"
                : $"it left out by {Listed(failed.Select(name => $"'{name}'"))}";
            Failures.Differs(test, $"{entry.Name} {On}", $"it left out by '{test.Text}'", got);
        }
    }

    /// <summary>The tests that an instrument failed at the last rebalancing of an index, or of one that it draws on.</summary>
    private IEnumerable<string> Failed(IndexPlan index, int instrument)
    {
        var chosenOn = LastRebalancing(index);
        var point = DayFrame.Selecting(index, chosenOn)
            .WithInstruments(index.Universe!, [instrument]);
        return index.Filters.Where(filter => Evaluator.Evaluate(filter.Node, point)[0] == 0).Select(filter => filter.Name)
            .Union(index.Sources.SelectMany(source => Failed(source, instrument)));
    }

    private double Share(int instrument)
    {
        var step = new PortfolioSelector(Evaluator, Index, LastRebalancing(Index))
            .Select().Steps.FirstOrDefault(step => step.Key == "share");
        return step is null ? Absent.Blank
            : Array.IndexOf(step.Members.Keys, instrument) is >= 0 and var row ? Evaluator.Require(Index, step.Rule!, step.Members)[row]
            : 0;
    }

    private Day LastRebalancing(IndexPlan index)
    {
        var earlier = Day;
        while (earlier > Day.First && !Evaluator.Histories[index].Rebalanced(earlier))
            earlier--;
        return earlier;
    }

    private double[] Weights(Portfolio portfolio) => Index.Weight is { } weight
        ? Evaluator.Require(Index, weight, Evaluator.MembersOf(Index, DayFrame.Viewing(Index, Day, portfolio)))
        : Column.Full([Absent.Blank], portfolio.Count);

    private void Composition(YamlEntry way)
    {
        var groups = ((YamlMapping)way.Value).Entries;
        var parts = Result.Composition.FindAll(part => part.Day == Day && part.By == way.Name);
        if (!Index.Composition.Any(rule => rule.Name == way.Name))
            Failures.Unknown(way.Key, $"{Index.Name} has no composition by '{way.Name}'", Index.Composition.Select(rule => rule.Name));
        else if (parts.Count == 0)
            Failures.Differs(way.Key, $"composition {On}", "groups", "none", "try a rebalancing, or the case's first or last day");
        else
            SameSet(way.Key, $"groups by {way.Name} {On}", groups.Select(group => group.Name), parts.Select(part => part.Group));

        var found = groups.Join(parts, group => group.Name, part => part.Group, (group, part) => ((YamlMapping)group.Value, part));
        foreach (var (figures, part) in found)
        {
            if (figures["weight"] is { } weight)
                Failures.Fraction(weight, $"weight of {part.Group} {On}", part.Weight);
            if (figures["count"] is { } count)
                Failures.Number(count, $"count of {part.Group} {On}", part.Count);
        }
    }

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Order(StringComparer.Ordinal));
}
