namespace Anbima.IndexDsl.Plan;

/// <summary>
/// A table that names no calendar takes the one in sight, but an index in another file may read it on another. That index keeps the
/// rows of its own business days.
/// </summary>
internal static class TableCalendars
{
    public static void AddThoseOfIndices(EvaluationPlan plan)
    {
        foreach (var table in plan.Tables.Keys)
        {
            if (table is not { Calendar: { } own, IsCalendarStated: false })
                continue;
            foreach (var index in plan.Order)
            {
                if (index.Calendar != own && DataNeeds.ReadBy(index.Rules.Values).Contains(table))
                    table.OtherCalendars.Add(index.Calendar);
            }
        }
    }
}
