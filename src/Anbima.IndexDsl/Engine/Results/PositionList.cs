using System.Collections;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Results;

/// <summary>A member of a portfolio by its id, as its row number changes when the table of instruments grows.</summary>
/// <param name="Quantity">The market quantity.</param>
/// <param name="Holding">The theoretical quantity.</param>
internal readonly record struct Position(string Id, double Quantity, double Holding);

/// <summary>A portfolio's members in order of id. It copies nothing, and two lists of the same portfolio are equal.</summary>
internal sealed record PositionList : IReadOnlyList<Position>
{
    private readonly Portfolio portfolio;
    private readonly TableColumn ids;
    private readonly TextCodes texts;

    public PositionList(Portfolio portfolio, IndexPlan index, Dataset data) =>
        (this.portfolio, ids, texts) = (portfolio, data[index.Universe!].Columns[index.Universe!.Key[0]], data.Symbols);

    public int Count => portfolio.Count;

    public Position this[int i] => new(texts[ids[portfolio.Instruments[i]]], portfolio.Quantities[i], portfolio.Holdings[i]);

    public static PositionList? Of(Portfolio? portfolio, IndexPlan index, Dataset data) =>
        portfolio is null ? null : new PositionList(portfolio, index, data);

    public IEnumerator<Position> GetEnumerator()
    {
        for (var i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
