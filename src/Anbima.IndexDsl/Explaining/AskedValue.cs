using Anbima.IndexDsl.Calendars;
using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Evaluation;
using Anbima.IndexDsl.Planning;

namespace Anbima.IndexDsl.Explaining;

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

    public Derivation Trace(IndexDay subject, int? instrument, int? depth)
    {
        var (index, today) = (subject.Index, Frame.OfDays([subject.Day]));
        if (Rule == index.Level && subject.IsGiven)
        {
            throw new IndexDslException(Code.OutsideData, $"the level of {index.Name} on {Days.Format(subject.Day)} is given, not computed",
                "start earlier, or choose a later day");
        }

        var point = instrument is { } row ? today.WithInstruments(index.Universe!, [row]) : today;
        return IsOfTheIndex
            ? Tracer.Trace(subject.Evaluator, Rule, point, depth ?? UsualDepth)
            : Tracer.Trace(subject.Evaluator, Rule.Body, point, depth ?? UsualDepth);
    }

    // With an instrument, a name that is both a statistic and a definition means the instrument's own figure.
    private static AskedValue Find(Compilation compilation, IndexPlan index, string text, bool hasInstrument)
    {
        var namesakes = index.Rules.Where(pair => Askable.Contains(pair.Key.Split('/')[0]) && (pair.Key == text || pair.Value.Name == text))
            .Select(pair => pair.Value).ToList();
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
