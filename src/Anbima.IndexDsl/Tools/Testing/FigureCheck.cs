using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>Checks a day's level, statistics and values. Like a statistic, a value sees the portfolio that made the level.</summary>
internal sealed class FigureCheck(Compilation rules, RunResult result, Day day, CaseFailures failures) : DayCheck(result, day, failures)
{
    public void Check(YamlMapping expected)
    {
        if (expected["level"] is { } level)
            Failures.Number(level, $"level {On}", Idle is null ? Result.Level(Day) : Absent.Blank, Idle);
        var row = Result.Days.IndexOf(Day);
        foreach (var entry in expected.Section("statistics"))
        {
            if (Result.Statistic(entry.Name) is { } values)
                Failures.Number(entry.Value, $"{entry.Name} {On}", row < 0 ? Absent.Blank : values[row], Idle);
            else if (IsTakenAway($"statistics/{entry.Name}"))
                Failures.Number(entry.Value, $"{entry.Name} {On}", Absent.Blank);
            else
                Failures.Unknown(entry.Key, $"{Index.Name} has no statistic '{entry.Name}'", Index.Statistics.Select(rule => rule.Name));
        }

        foreach (var entry in expected.Section("values"))
        {
            if (IsTakenAway(entry.Name) && entry.Value is YamlScalar value)
                Failures.Value(value, $"{entry.Name} {On}", Absent.Blank, DataType.None, Evaluator, null);
            else if (RuleOf(entry.Key) is { } rule)
                Values(entry, rule);
        }
    }

    /// <summary>Whether a rule file says <c>none</c> for this rule, which leaves it out of the plan.</summary>
    private bool IsTakenAway(string path) => !Index.Rules.ContainsKey(path) && path.Split('/', 2) is [var section, var name]
        && rules.ScopeOf(Index).Layers.Merged(section).Any(declared => declared.Entry.Name == name);

    /// <summary>One of the index's own rules, by its path of keys; or else an expression.</summary>
    private Rule? RuleOf(YamlScalar key)
    {
        if (!Builtins.Reserved.Contains(key.Text) && Index.Rules.TryGetValue(key.Text, out var rule))
            return rule;
        try
        {
            return rules.Bind(Index, key);
        }
        catch (IndexDslException mistake)
        {
            foreach (var reason in mistake.Diagnostics)
                Failures.Fail(reason.Code, reason.Span ?? key.Span, reason.Message, reason.Help);
            return null;
        }
    }

    private void Values(YamlEntry entry, Rule rule)
    {
        var (grain, today) = (rule.Node.Grain, Frame.OfDays([Day]));
        if (grain.Rows is not null || (grain.Universe ?? Index.Universe) != Index.Universe)
        {
            Failures.Fail(CaseCode.BadCase, entry.Key.Span, $"'{entry.Name}' is {grain}", "reduce it with sum(...), last(...) or the like");
        }
        else if (entry.Value is YamlMapping byInstrument)
        {
            foreach (var (one, instrument) in ByInstrument(byInstrument.Entries))
                Compare(one.Value, $"{entry.Name} of {one.Name}", today.WithInstruments(Index.Universe!, [instrument]));
        }
        else if (grain.Universe is not null)
        {
            Failures.Fail(CaseCode.BadCase, entry.Value.Span, $"'{entry.Name}' is {grain}", "say which, as in { id: value }");
        }
        else
        {
            Compare(entry.Value, entry.Name, today);
        }

        void Compare(YamlNode expected, string what, Frame point)
        {
            var got = Evaluator.Evaluate(rule.Node, point)[0];
            var cause = double.IsNaN(got) ? new CauseFinder(Evaluator).Find(rule.Body, point).Reason : null;
            Failures.Value(expected, $"{what} {On}", got, rule.Node.Type, Evaluator, cause);
        }
    }
}
