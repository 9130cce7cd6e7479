using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Alerts;

/// <summary>Works out what is told with an alert: its values, the weight at stake, its severity, and the row to look at.</summary>
internal sealed class AlertDetails(Evaluator evaluator, IndexRun run)
{
    private const int Places = 6;
    private const int PercentPlaces = 4;

    private readonly IndexPlan index = run.Dates.Index;
    private readonly Dictionary<Day, double[]> weightsByClose = [];

    /// <param name="points">The subjects of which the alert's test is true.</param>
    public IEnumerable<RaisedAlert> Of(Alert alert, Frame points)
    {
        var days = Array.ConvertAll(points.Days, index.Calendar.Actual.Following);
        var values = alert.Shown.Select(shown => Evaluate(shown.Rule, points)).ToArray();
        var weights = alert.AtStake is { } stake ? Evaluate(stake, points)
            : [.. days.Select((day, row) => Weight(alert, points, row, day))];
        var (isGrave, heaviest) = (Evaluate(alert.GraveWhen, points), Evaluate(alert.GraveWeight, points));
        var totals = days.Zip(weights).Where(pair => !double.IsNaN(pair.Second))
            .AggregateBy(pair => pair.First, 0.0, (total, pair) => total + pair.Second).ToDictionary();
        var origins = Origins(alert, points);
        return days.Select((day, row) => new RaisedAlert(day, index, IdOf(alert, points, row), alert.Name,
            isGrave[row] == 1 || PaperMath.Round(totals.GetValueOrDefault(day), 12) > heaviest[row]
                ? AlertSeverity.Grave : alert.Severity, alert.When)
        {
            Values = string.Join(", ", alert.Shown.Select((shown, k) => Show(shown, values[k][row])).OfType<string>()),
            Weight = weights[row],
            Origin = origins[row],
            IsAboutThePortfolio = alert.IsAboutThePortfolio,
        });
    }

    /// <summary>The instrument or, for a row that is about none, its table and key as a rule would write them.</summary>
    private string? IdOf(Alert alert, Frame points, int row)
    {
        if (points.Universe is not null || alert.Table is not { } table)
            return evaluator.IdOf(points, row);
        var keys = table.Key.Select(key => evaluator.Show(evaluator.Data[table].Columns[key][points.Keys[row]], table.Columns[key].Type));
        return table.Key.Count == 0 ? table.Name : $"{table.Name}[{string.Join(", ", keys)}]";
    }

    private double[] Evaluate(Rule? rule, Frame points) =>
        Column.Full(rule is null ? [Absent.Blank] : evaluator.Evaluate(rule.Node, points), points.Count);

    private string? Show(ShownValue shown, double value) => Absent.IsReplaceable(value) ? null
        : $"{shown.Label} " + (double.IsNaN(value) || shown.Rule.Node.Type != DataType.Number ? evaluator.Show(value, shown.Rule.Node.Type)
            : shown.IsPercent ? NumberFormat.ToText(PaperMath.Round(100 * value, PercentPlaces), null) + "%"
            : NumberFormat.ToText(PaperMath.Round(value, Places), null));

    // The weight of the close before is not touched by the day's own mistake. A new portfolio has only the day's.
    private double Weight(Alert alert, Frame points, int row, Day day)
    {
        if (points.Universe is null || points.Universe != index.Universe)
            return alert.Subject == AlertSubject.Day ? 1 : double.NaN;
        var instrument = points.Instruments[row];
        var before = WeightAtClose(index.Calendar.Actual.Add(day, -1), instrument);
        return alert.IsAtRebalancing || !(before > 0) ? double.MaxNumber(before, WeightAtClose(day, instrument)) : before;
    }

    private double WeightAtClose(Day day, int instrument)
    {
        if (index.Weight is not { } rule || run.History.Closing(day) is not { } portfolio)
            return double.NaN;
        if (portfolio.PlaceOf(instrument) is not (>= 0 and var place))
            return 0;
        using var memory = evaluator.ForOneView();
        if (!weightsByClose.TryGetValue(day, out var weights))
            weightsByClose[day] = weights = Evaluate(rule, evaluator.MembersOf(index, DayFrame.Viewing(index, day, portfolio)));
        return weights[place];
    }

    /// <summary>The row that is tested, or else the first that the shown values or the test read, or else the instrument's own.</summary>
    private RowOrigin?[] Origins(Alert alert, Frame points)
    {
        var origins = new RowOrigin?[points.Count];
        if (alert.Table is { } tested)
            Fill(tested, [.. points.Keys.Select(row => (double)row)]);
        var seen = new HashSet<(Term, Frame)>();
        foreach (var rule in alert.Shown.Select(shown => shown.Rule).Append(alert.When))
            Visit(rule.Body, points);
        if (points.Universe is { } universe)
            Fill(universe, [.. points.Instruments.Select(row => (double)row)]);
        return origins;

        void Visit(Term term, Frame frame)
        {
            if (!term.Node.ReadsData || term is AggregateTerm or SolveTerm or CarriedTerm || !seen.Add((term, frame))
                || !origins.Contains(null))
                return;
            if (term is CellTerm { Row: { } row } cell)
                Fill(cell.Table, Column.Full(evaluator.Evaluate(row, frame), frame.Count));
            else if (term is LetTerm let)
                Array.ForEach(let.Operands, operand => Visit(operand, operand == let.Operands[0] ? frame : evaluator.Inside(let, frame)));
            else if (term is ShiftTerm)
                Visit(term.Operands[0], evaluator.Redate(frame, term.Operands[1].Node));
            else
                Array.ForEach(term.Operands, operand => Visit(operand, frame));
        }

        void Fill(TableSchema table, double[] rows)
        {
            for (var i = 0; i < origins.Length; i++)
                origins[i] ??= double.IsNaN(rows[i]) ? null : evaluator.Data[table].OriginOf((int)rows[i]);
        }
    }
}
