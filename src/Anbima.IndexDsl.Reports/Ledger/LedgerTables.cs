using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Ledger;
using Anbima.IndexDsl.Ledger.Storage;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Reports.Results;

namespace Anbima.IndexDsl.Reports.Ledger;

/// <summary>Published results in the columns of a run's tables, by date and then index.</summary>
internal static class LedgerTables
{
    public static void WriteLevels(LedgerExport export, RowWriter writer)
    {
        var stated = export.Rows.Select(row => row.Publication).Distinct().SelectMany(one => one.Decimals.Keys.Skip(1));
        var names = ResultColumns.StandardStatistics.Union(stated).ToList();
        writer.Header(ResultTables.LevelColumns(names));
        foreach (var (result, publication) in export.Rows.OrderBy(row => row.Result.Day))
        {
            var statistics = JsonLists.Figures(result.Statistics);
            writer.Date(result.Day);
            writer.Text(result.Name);
            writer.Number(result.Level, publication.PlacesOf(IndexPublication.Level));
            foreach (var name in names)
                writer.Number(statistics.GetValueOrDefault(name, double.NaN), publication.PlacesOf(name));
            writer.EndRow();
        }
    }

    public static void WritePortfolios(LedgerExport export, RowWriter writer)
    {
        writer.Header(ResultTables.PortfolioColumns);
        var changes = export.Rows.Select(row => row.Result).Where(result => result.Portfolio is not null);
        foreach (var result in changes.OrderBy(result => result.Day))
        {
            var weights = JsonLists.Numbers(result.Weights?.Text ?? "null");
            foreach (var (position, weight) in JsonLists.Positions(result.Portfolio!.Text).Zip(weights))
            {
                writer.Date(result.Day);
                writer.Text(result.Name);
                writer.Text(position.Id);
                writer.Number(position.Quantity, null);
                writer.Number(position.Holding, null);
                writer.Number(weight, null);
                writer.EndRow();
            }
        }
    }
}
