using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;
using NodaTime;

namespace Anbima.IndexDsl;

/// <summary>One index's results.</summary>
public sealed class IndexResult
{
    private readonly Evaluator evaluator;

    internal IndexResult(ResultRecorder record, Evaluator evaluator) => (Record, this.evaluator) = (record, evaluator);

    /// <summary>The index's name, as its rule file spells it.</summary>
    public string Name => Plan.Name;

    /// <summary>A level for each business day, earliest first.</summary>
    public IReadOnlyList<IndexLevel> Levels => field ??=
        [.. Record.Days.Select((day, row) => new IndexLevel(day.ToDate(), History.Level(day), StatisticsOf(row)))];

    /// <summary>
    /// The members after the close of the first day, and of each day on which the portfolio changed.
    /// Empty unless <see cref="RunOptions.IncludePortfolios"/> was set.
    /// </summary>
    public IEnumerable<IndexMember> Portfolios => Record.Snapshots.SelectMany(snapshot =>
        snapshot.Portfolio.Instruments.Select((instrument, i) => new IndexMember(
            snapshot.Day.ToDate(),
            evaluator.IdOf(Plan.Universe!, instrument),
            snapshot.Portfolio.Quantities[i],
            snapshot.Portfolio.Holdings[i],
            double.IsNaN(snapshot.Weights[i]) ? null : snapshot.Weights[i])));

    internal ResultRecorder Record { get; }

    internal IndexPlan Plan => Record.Run.Dates.Index;

    internal IndexHistory History => Record.Run.History;

    /// <summary>A statistic on each of the days, absent where it does not apply; null if the index has none of that name.</summary>
    internal List<double>? Statistic(string name) =>
        Plan.Statistics.Zip(Record.Statistics).FirstOrDefault(pair => pair.First.Name == name).Second;

    private Dictionary<string, double> StatisticsOf(int row) => Plan.Statistics.Zip(Record.Statistics)
        .Where(pair => !double.IsNaN(pair.Second[row]))
        .ToDictionary(pair => pair.First.Name, pair => pair.Second[row]);
}

/// <summary>An index on one day.</summary>
public sealed class IndexLevel
{
    internal IndexLevel(LocalDate date, double level, IReadOnlyDictionary<string, double> statistics) =>
        (Date, Level, Statistics) = (date, level, statistics);

    /// <summary>The day.</summary>
    public LocalDate Date { get; }

    /// <summary>The level at the close.</summary>
    public double Level { get; }

    /// <summary>The statistics that the rule file declares, by name. One that does not apply on the day is not there.</summary>
    public IReadOnlyDictionary<string, double> Statistics { get; }
}

/// <summary>A member of a portfolio after a day's close.</summary>
public sealed class IndexMember
{
    internal IndexMember(LocalDate date, string id, double marketQuantity, double quantity, double? weight) =>
        (Date, Id, MarketQuantity, Quantity, Weight) = (date, id, marketQuantity, quantity, weight);

    /// <summary>The day.</summary>
    public LocalDate Date { get; }

    /// <summary>The instrument.</summary>
    public string Id { get; }

    /// <summary>The market quantity that the index takes, after any share, cap or floor.</summary>
    public double MarketQuantity { get; }

    /// <summary>The theoretical quantity.</summary>
    public double Quantity { get; }

    /// <summary>The weight as a fraction, if the rule file has a rule for it.</summary>
    public double? Weight { get; }
}
