using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Days;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Engine.Running;
using Anbima.IndexDsl.Plan;
using NodaTime;

namespace Anbima.IndexDsl;

/// <summary>One index's results.</summary>
public sealed class IndexResult
{
    private readonly ResultRecorder recorder;
    private readonly Dataset data;

    internal IndexResult(ResultRecorder recorder, Dataset data) => (this.recorder, this.data) = (recorder, data);

    /// <summary>The index's name, as its rule file spells it.</summary>
    public string Name => Plan.Name;

    /// <summary>A level for each business day, earliest first.</summary>
    public IReadOnlyList<IndexLevel> Levels => field ??=
        [.. Days.Select((day, row) => new IndexLevel(day.ToDate(), Level(day), StatisticsOf(row)))];

    /// <summary>
    /// The members after the close of the first day, and of each day on which the portfolio changed.
    /// Empty unless <see cref="RunOptions.IncludePortfolios"/> was set.
    /// </summary>
    public IEnumerable<IndexMember> Portfolios => Snapshots.SelectMany(snapshot => snapshot.Positions.Zip(snapshot.Weights,
        (member, weight) =>
            new IndexMember(snapshot.Day.ToDate(), member.Id, member.Quantity, member.Holding, double.IsNaN(weight) ? null : weight)));

    internal IndexPlan Plan => Run.Dates.Index;

    /// <summary>The days that are shown, earliest first. There is at least one.</summary>
    internal List<Day> Days => recorder.Days;

    /// <summary>For each of the plan's statistics, its value on each of the <see cref="Days"/>; absent where it does not apply.</summary>
    internal IReadOnlyList<List<double>> Statistics => recorder.Statistics;

    internal List<PortfolioSnapshot> Snapshots => recorder.Snapshots;

    internal List<CompositionGroup> Composition => recorder.Composition;

    /// <summary>Whether its first level is neither the base nor a given one.</summary>
    internal bool IsNominal => Run.Dates.LevelRange!.IsNominal;

    /// <summary>Whether levels were given for days before the one that it starts from.</summary>
    internal bool HasGivenHistory => Run.Dates.LevelRange!.Given.Count > 1;

    /// <summary>The day from whose close it follows another index.</summary>
    internal Day? SwitchedOn => Run.SwitchedOn;

    /// <summary>The day at whose close <c>ends when</c> came true.</summary>
    internal Day? EndedOn => Run.EndedOn;

    /// <summary>For this project's tools, as is <see cref="History"/>.</summary>
    internal IndexRun Run => recorder.Run;

    internal IndexHistory History => Run.History;

    /// <summary>The level on a day, which may be a given one before the first; absent if there is none.</summary>
    internal double Level(Day day) => History.Level(day);

    /// <summary>Whether the portfolio was chosen anew at a day's close.</summary>
    internal bool Rebalanced(Day day) => History.Rebalanced(day);

    /// <summary>The portfolio after a day's close; null if the run has none.</summary>
    internal PositionList? Closing(Day day) => PositionList.Of(History.Closing(day), Plan, data);

    /// <summary>One of the <see cref="Statistics"/>; null if the index has none of that name.</summary>
    internal List<double>? Statistic(string name) => Plan.Statistics.Zip(Statistics).FirstOrDefault(pair => pair.First.Name == name).Second;

    private Dictionary<string, double> StatisticsOf(int row) => Plan.Statistics.Zip(Statistics)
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
