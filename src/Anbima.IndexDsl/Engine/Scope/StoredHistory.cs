using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Engine.Evaluation;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Engine.Scope;

/// <summary>Makes stored days readable through an index's history, with each id turned into its row in today's data.</summary>
internal static class StoredHistory
{
    public static EarlierDays For(this StoredDays stored, IndexPlan index, Evaluator evaluator)
    {
        var portfolios = new Dictionary<Position[], Portfolio>();
        Dictionary<string, int>? rows = null;
        return new EarlierDays(
            stored.First,
            day => stored.On(day)?.Level,
            day => Resolve(stored.Opening(day), day),
            day => Resolve(stored.Closing(day), day),
            day => stored.On(day)?.ChosenOn == day);

        Portfolio? Resolve(Position[]? positions, Day day)
        {
            if (positions is null || index.Universe is not { } universe)
                return null;
            if (portfolios.TryGetValue(positions, out var known))
                return known;
            rows ??= evaluator.Universe(universe).Keys.ToDictionary(row => evaluator.IdOf(universe, row), StringComparer.Ordinal);
            return portfolios[positions] = new Portfolio(
                Array.ConvertAll(positions, RowOf),
                Array.ConvertAll(positions, position => position.Quantity),
                Array.ConvertAll(positions, position => position.Holding));

            int RowOf(Position position) => rows.TryGetValue(position.Id, out var row) ? row : throw new IndexDslException(Code.NoValue,
                $"{index.Name} held {position.Id} on {day}, which is no longer in the table {universe.Name}",
                "put its row back");
        }
    }
}
