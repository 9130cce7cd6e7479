using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tools.Explain;

/// <summary>Makes the tree of one value, by walking its terms on a frame of one row. Only what decided the value is in it.</summary>
internal sealed partial class ValueTracer
{
    private readonly Evaluator evaluator;

    /// <summary>How deep each value has been shown. Without this a tree would grow as its definitions written out, exponentially.</summary>
    private readonly Dictionary<(Node, Day Day, int Instrument, int Row, string Variables), int> shown = [];

    private ValueTracer(Evaluator evaluator) => this.evaluator = evaluator;

    /// <summary>A rule's tree, with so many levels under its root.</summary>
    public static Derivation Trace(Evaluator evaluator, Rule rule, Frame point, int depth) =>
        new ValueTracer(evaluator).Named(rule, Citation.Of(rule, point.Days[0]), point, depth);

    public static Derivation Trace(Evaluator evaluator, Term term, Frame point, int depth) =>
        new ValueTracer(evaluator).Walk(term, point, depth);

    private Derivation Walk(Term term, Frame point, int depth)
    {
        if (term is ReferenceTerm reference)
            return Named(reference.Rule, Citation.Of(reference.Rule, point.Days[0]) with { Name = term.Text }, point, depth);
        if (AuthoredTerms.OtherIndex(term) is { } inner)
            return OfOtherIndex(term, inner, point, depth);

        var step = Step(term, point);
        return term switch
        {
            ChoiceTerm => With(step, term, point, depth, Branch(term, point, depth - 1)),
            ShiftTerm => Shifted(step, term, point, depth),
            LetTerm let => With(step, term, point, depth, Named(let, point, depth - 1)),
            SolveTerm solve => With(step, term, point, depth, Walk(AuthoredTerms.Parts(solve), evaluator.Inside(solve, point), depth - 1)),
            CarriedTerm carried => Carried(step, carried, point, depth),
            AggregateTerm aggregate => Aggregated(step, aggregate, point, depth),
            CellTerm cell => With(Located(step, cell, point), term, point, depth, Walk(AuthoredTerms.Parts(term), point, depth - 1)),
            _ => With(step, term, point, depth, Walk(Deciding(term, point), point, depth - 1)),
        };
    }

    private IEnumerable<Derivation> Walk(IEnumerable<Term> terms, Frame point, int depth) => terms.Select(term => Walk(term, point, depth));

    // A name and its body share a line, unless the body is just another name.
    private Derivation Named(Rule rule, Citation citation, Frame point, int depth) => rule.Body switch
    {
        ReferenceTerm same when same.Text == rule.Name => Walk(same, point, depth),
        ReferenceTerm other => With(Step(other, point), null, point, depth, Walk([other], point, depth - 1)) with { Rule = citation },
        ChoiceTerm or CarriedTerm when rule.Body is var dated && dated.Span == rule.Span =>
            Walk(dated, point, depth) with { Rule = citation, Expression = InForce(rule, point.Days[0]) },
        var body => Walk(body, point, depth) with { Rule = citation, Expression = body.Text },
    };

    // Several names in a row read as one list.
    private IEnumerable<Derivation> Named(LetTerm let, Frame point, int depth)
    {
        var inside = evaluator.Inside(let, point);
        yield return Walk(let.Operands[0], point, depth) with { Row = $"let {let.Name}" };
        foreach (var step in let.Operands[1] is LetTerm next ? Named(next, inside, depth) : [Walk(let.Operands[1], inside, depth)])
            yield return step;
    }

    private Derivation Carried(Derivation step, CarriedTerm term, Frame point, int depth)
    {
        var (inside, start) = (evaluator.Inside(term.Node, point), evaluator.ValueOf(term.Operands[0], point));
        if (double.IsNaN(step.Value))
            return step with { Lack = new CauseFinder(evaluator).Find(term, point).Reason };
        return ((Carried)term.Node.Operation).Calendar.Actual.Following((Day)start) < inside.Days[0]
            ? Walk(term.Operands[2], inside, depth)
            : With(step, null, point, depth, [Walk(term.Operands[1], inside, depth - 1) with { Row = "starts at" }]);
    }

    private static string InForce(Rule rule, Day day) =>
        rule.Versions.LastOrDefault(version => !(version.From > day))?.Body.Text ?? "not yet in force";

    private Derivation Step(Term term, Frame point)
    {
        var value = evaluator.ValueOf(term, point);
        return new Derivation(term.Text, value, term.Type, evaluator.Show(value, term.Type));
    }

    /// <summary>Gives a step its parts, which are made only if they are to be shown.</summary>
    private Derivation With(Derivation step, Term? term, Frame point, int depth, IEnumerable<Derivation> parts)
    {
        if (depth < 0)
            return step;
        var grain = term?.Node.Grain ?? default;
        var key = (term?.Node!, grain.PerDay ? point.Days[0] : Day.MinValue,
            grain.Universe is null ? 0 : point.Instruments[0], grain.Rows is null ? 0 : point.Keys[0],
            term is { Node.IsOpen: true } ? string.Join(' ', point.Bindings!.Values.Select(column => column.Length == 0 ? 0 : column[0]))
                : "");
        if (depth == 0 || (term is not null && shown.GetValueOrDefault(key) >= depth))
            step = !parts.Any() ? step : depth == 0 ? step with { IsCut = true } : step with { IsRepeated = true };
        else
            step = step with { Parts = [.. parts] };
        if (term is null)
            return step;

        if (step.Parts.Count > 0)
            shown[key] = depth;
        var beginsHere = double.IsNaN(step.Value) && !step.IsRepeated && !AuthoredTerms.IsEvident(term) && term is not VariableTerm
            && !step.Parts.Any(part => double.IsNaN(part.Value));
        return beginsHere ? step with { Lack = new CauseFinder(evaluator).Find(term, point).Reason } : step;
    }

    // 'or' and 'and' stop at the first side that settles them, and 'otherwise' at a value.
    private IEnumerable<Term> Deciding(Term term, Frame point)
    {
        var settles = term.Node.Operation is Logic logic ? logic.Decisive ? 1 : 0 : double.NaN;
        foreach (var part in AuthoredTerms.Parts(term))
        {
            yield return part;
            var value = evaluator.ValueOf(part, point);
            if (term is FallbackTerm
                ? !Absent.IsReplaceable(value)
                : part.Node is { Type.Kind: TypeKind.Boolean, Value: null } && value == settles)
                yield break;
        }
    }

    private IEnumerable<Derivation> Branch(Term choice, Frame point, int depth)
    {
        var (operands, decider) = (choice.Operands, evaluator.Decider(choice, point));
        var taken = decider is { } place && (place % 2 == 1 || place == operands.Length - 1) ? operands[place] : null;
        var test = decider is { } at && at / 2 * 2 + 1 < operands.Length ? operands[at / 2 * 2] : null;
        var isArms = AuthoredTerms.IsArm(operands[0]);
        var isDated = operands[0] is { Operands: [], Node.Operation: Apply };
        if (!isDated)
            yield return Walk(isArms ? operands[0].Operands[0] : operands[0], point, depth);
        if (taken is null)
            yield break;

        // A chain of 'else if' reads as one list of tests.
        if (taken is ChoiceTerm && test is null && !isArms && !isDated && !AuthoredTerms.IsArm(taken.Operands[0]))
        {
            foreach (var step in Branch(taken, point, depth))
                yield return step;
            yield break;
        }

        var label = isDated ? test?.Text ?? "initially" : test is null ? "else" : isArms ? $"case {test.Text}" : "then";
        yield return Walk(taken, point, depth) with { Row = label };
    }

    private Derivation Shifted(Derivation step, Term shift, Frame point, int depth)
    {
        var (value, date) = (shift.Operands[0], shift.Operands[1]);
        var day = evaluator.ValueOf(date, point);
        var dates = Walk(date.Span == shift.Span || AuthoredTerms.IsEvident(date) ? [] : [date], point, depth - 1);
        if (double.IsNaN(day) || (day > point.Days[0] && (value.Node.ReadsData || value.Node.ReadsState)))
            return With(step, shift, point, depth, dates);

        // Under previous(level), a line for the level would say the same again.
        var then = Walk(AuthoredTerms.IsBare(value) ? [] : [value], evaluator.Redate(point, date.Node), depth - 1);
        return With(step with { At = (Day)day }, shift, point, depth, dates.Concat(then));
    }

    // Under 'over parts' the text does not say whose value it is, but what it reads does.
    private Derivation OfOtherIndex(Term term, Term inner, Frame point, int depth) => term.Span == inner.Span
        ? Walk(inner, point, depth) with { Row = StateReads.Of([new Rule("", inner.Span, inner, [])]).FirstOrDefault()?.Index.Name }
        : With(Step(term, point), null, point, depth, Walk([inner], point, depth - 1));

    private Derivation Located(Derivation step, CellTerm cell, Frame point) =>
        evaluator.RowOf(cell, point) is var row && double.IsNaN(row) ? step : Located(step, evaluator.Data[cell.Table], (int)row);

    private static Derivation Located(Derivation step, Data.Table table, int row) => step with
    {
        Origin = table.OriginOf(row),
        Dated = table.Schema.DateColumn < 0 ? null : (Day)table.Columns[table.Schema.DateColumn][row],
    };
}
