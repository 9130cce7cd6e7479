using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>The value that a question names.</summary>
/// <param name="Rule">The value, as the index sees it.</param>
/// <param name="IsOfTheIndex">Whether it is one of the index's rules, and not an expression made for the question.</param>
internal sealed record AskedValue(Rule Rule, bool IsOfTheIndex)
{
    private const int UsualDepth = 4;

    /// <summary>The keys whose rules mean something on any day. <c>quantity</c> and <c>holding</c> stay the built-in names.</summary>
    private static readonly string[] Askable =
        ["level", "weight", "share", "label", "where", "eligible", "statistics", "member statistics", "composition", "notes",
            "publication"];

    /// <summary>The indices that must be run for it to have a value.</summary>
    public IEnumerable<IndexPlan> Reads => IsOfTheIndex ? [] : StateReads.Of([Rule]).Select(read => read.Index);

    /// <summary>Null if the question names no value.</summary>
    /// <exception cref="IndexDslException">It has a mistake, or more than one value.</exception>
    public static AskedValue? Of(Compilation compilation, IndexPlan index, Question question)
    {
        if (question.Value?.Trim() is not { } text)
            return null;
        var asked = Find(compilation, index, text, question.Id is not null);
        var grain = asked.Rule.Node.Grain;
        var help = grain.Rows is not null ? "reduce the rows, with sum(...), last(...) or the like"
            : grain.Universe is null ? null
            : grain.Universe != index.Universe ? $"{index.Name} holds no such instruments: ask an index that does"
            : question.Id is null ? "choose one with --id, or reduce it over the members with sum(...) or the like"
            : null;
        return help is null ? asked : throw new IndexDslException(Code.WrongGrain, $"'{text}' has a value {grain}", help);
    }

    public Derivation Trace(ExplainedDay subject, int? instrument, int? depth)
    {
        var (index, today) = (subject.Index, DayAsSeen(subject));
        if (Rule == index.Level && subject.IsGiven)
        {
            throw new IndexDslException(Code.OutsideData, $"the level of {index.Name} on {subject.Day} is given, not computed",
                "start earlier, or choose a later day");
        }

        var point = instrument is { } row ? today.WithInstruments(index.Universe!, [row]) : today;
        return IsOfTheIndex
            ? ValueTracer.Trace(subject.Evaluator, Rule, point, depth ?? UsualDepth)
            : ValueTracer.Trace(subject.Evaluator, Rule.Body, point, depth ?? UsualDepth);
    }

    /// <summary>
    /// The day with the portfolio that the run gives this rule, or the one rule of a portfolio's change that uses this definition.
    /// Anything else sees the portfolio that made the level.
    /// </summary>
    private Frame DayAsSeen(ExplainedDay subject)
    {
        var (index, day, replay) = (subject.Index, subject.Day, subject.Replay);
        var usual = Frame.OfDays([day]);
        if (index.Universe is null || !Rule.Node.ReadsState || (!IsOfTheIndex && Rule.Body is not ReferenceTerm))
            return usual;
        var isOfNewPortfolio = index.Alerts.Any(alert => alert.IsAtRebalancing && alert.When == Rule);
        if (IsOfTheIndex && (Rule == index.Weight || index.Composition.Contains(Rule) || isOfNewPortfolio))
            return subject.Ends || subject.History.Closing(day) is not { } closing ? usual : DayFrame.Viewing(index, day, closing);
        if (IsUsedBy([index.Level, .. index.Statistics, .. index.MemberStatistics]))
            return usual;

        if (IsUsedBy([.. index.Filters]))
            return DayFrame.Selecting(index, day);
        Rule?[][] steps =
        [
            [index.Quantity], [index.Share], .. index.CapSteps.Select(caps => caps.SelectMany(cap => cap.Rules).ToArray()),
            [index.Floor?.At, index.Floor?.Of, index.Floor?.Price],
        ];
        if (Array.Find(steps, IsUsedBy) is [var leading, ..])
        {
            // A step that failed is not among the selection's: it saw what the one before had left.
            var done = replay.Selection(index, day).Steps;
            return done.FirstOrDefault(step => step.Rule == leading)?.Members.Root
                ?? (done is [.., var last] ? DayFrame.Selecting(index, day, last.Result) : usual);
        }

        return replay.Adjustments(index, day)
            .FirstOrDefault(step => IsUsedBy([step.Adjustment.When, step.Adjustment.Holding, step.Adjustment.Quantity])) is { } due
            ? DayFrame.Viewing(index, day, due.Before)
            : usual;
    }

    // Equal expressions are one node, so a rule of the index is told by itself, and only a definition by its node.
    private bool IsUsedBy(Rule?[] rules) => IsOfTheIndex
        ? rules.Contains(Rule)
        : Node.Walk(rules.OfType<Rule>().Select(rule => rule.Node), node => node.ReadsState).Contains(Rule.Node);

    // With an instrument, a name that is both a statistic and a definition means the instrument's own figure.
    private static AskedValue Find(Compilation compilation, IndexPlan index, string text, bool hasInstrument)
    {
        var namesakes = index.Rules.Where(pair => Askable.Contains(pair.Key.Split('/')[0]) && (pair.Key == text || pair.Value.Name == text))
            .Select(pair => pair.Value).Concat(index.Alerts.Where(alert => alert.Name == text).Select(alert => alert.When)).ToList();
        if (namesakes.Find(rule => rule == index.Level || rule.Node.Grain.Universe is not null == hasInstrument) is { } fitting)
            return new AskedValue(fitting, IsOfTheIndex: true);
        try
        {
            return new AskedValue(compilation.Bind(index, text), IsOfTheIndex: false);
        }
        catch (IndexDslException) when (namesakes.Count > 0)
        {
            return new AskedValue(namesakes[0], IsOfTheIndex: true);
        }
    }
}
