using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Engine.Results;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Reports.Rules;

/// <summary>What <c>list</c> prints: each index, with the dates of its coming rebalancing if it has one.</summary>
internal static class IndexList
{
    public static void Write(IEnumerable<(IndexPlan Index, RebalancingDates? Coming)> indices, Terminal terminal)
    {
        var table = new TextTable().Left("Index", "Methodology", "Base", "Ended", "Cut-off", "Preview", "Rebalancing", "Title");
        foreach (var (index, coming) in indices)
            table.Row([index.Name, index.Methodology, .. Dates(index, coming).Select(day => day?.ToString()), index.Title]);
        table.WriteTo(terminal);
    }

    public static void Write(IEnumerable<(IndexPlan Index, RebalancingDates? Coming)> indices, RowWriter writer)
    {
        writer.Header(["index", "methodology", .. OutputColumn.Dates("base", "ended", "cut_off", "preview", "rebalancing"), "title"]);
        foreach (var (index, coming) in indices)
        {
            writer.Text(index.Name);
            writer.Text(index.Methodology);
            Array.ForEach(Dates(index, coming), writer.DateOrEmpty);
            writer.Text(index.Title);
            writer.EndRow();
        }
    }

    private static Day?[] Dates(IndexPlan index, RebalancingDates? coming) =>
        [index.BaseDay, index.LastDay, coming?.CutOff, coming?.Preview, coming?.Rebalancing];
}
