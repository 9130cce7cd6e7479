using Anbima.IndexDsl.Feeds.Formats;
using Anbima.IndexDsl.Feeds.Import;
using Anbima.IndexDsl.Feeds.Sources;

namespace Anbima.IndexDsl.Reports.Import;

/// <summary>What <c>fetch</c> and <c>import</c> print: the files, the rows that they changed, and the indices that can now run.</summary>
internal static class ImportText
{
    public static void Write(Fetched fetched, Terminal terminal)
    {
        terminal.Report(fetched.Remarks);
        terminal.Out.WriteLine($"Files downloaded: {fetched.Downloaded}. Files at hand for the days asked for: {fetched.Files.Count}.");
    }

    public static void Write(Imported imported, IReadOnlySet<string>? known, Terminal terminal)
    {
        var remarks = imported.Remarks.Where(remark => remark is not { Code: "F020", File: { } file } || known?.Contains(file) != true);
        terminal.Report([.. remarks, .. imported.SetAside.SelectMany(file => file.Errors)]);
        foreach (var file in imported.Files.Where(file => known?.Contains(file.Path) != true))
        {
            var dates = file.Dates is var (first, last) ? first == last ? $", {first}" : $", {first} to {last}" : "";
            terminal.Out.WriteLine($"{file.Path}: {Describe(file.Kind)}{dates}");
        }

        foreach (var file in imported.SetAside)
            terminal.Out.WriteLine($"{file.Path}: set aside");

        if (imported.Changes.Count == 0)
        {
            terminal.Out.WriteLine(imported.Tables.Count > 0 ? "Nothing new: the folder already has all of it." : "Nothing to import.");
            return;
        }

        var table = new TextTable().Left("Table").Right("Rows added", "Of them inferred", "Rows changed", "Rows removed");
        foreach (var change in imported.Changes)
            table.Row(change.Table, $"{change.Added}", $"{change.Inferred}", $"{change.Changed}", $"{change.Removed}");
        table.WriteTo(terminal);
    }

    /// <summary>Indices that can start on the same day, or that lack the same thing, share a line.</summary>
    public static void Write(IEnumerable<IndexReadiness> indices, Terminal terminal)
    {
        var groups = indices.GroupBy(index => (index.Day, index.Lack), index => index.Index);
        foreach (var alike in groups.OrderBy(alike => alike.Key.Lack is not null))
        {
            var names = string.Join(", ", alike);
            terminal.Out.WriteLine(
                alike.Key is ({ } day, null) ? $"Can start on {day}: {names}" : $"Cannot run {names} yet: {alike.Key.Lack}");
        }
    }

    private static string Describe(FileKind kind) => kind switch
    {
        FileKind.TreasuryPrices => "treasury prices",
        FileKind.DebenturePrices => "debenture prices",
        FileKind.IndexNumbers => "index numbers",
        FileKind.ImaPortfolios => "IMA's portfolios",
        FileKind.MarketQuantities => "market quantities",
        FileKind.Curves => "curve parameters",
        FileKind.Indicators => "the IPCA",
        FileKind.IdkaResults => "IDkA's numbers and rates",
        FileKind.IdaPortfolio => "IDA's portfolio",
        FileKind.Vna => "the VNA",
        FileKind.Auctions => "the Treasury's auctions",
        FileKind.CentralBankSeries => "a series of the central bank",
        FileKind.NoData => "no data, as its source says",
        _ => "the debenture registry",
    };
}
