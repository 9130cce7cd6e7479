using System.Globalization;
using System.Text;
using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Tests.Data;

/// <summary>Small schemas, and ways to load them and show the outcome as text.</summary>
internal static class TestTables
{
    public const string BondRows = "id\nB\nAÇÃO\n001\n=1+1\n";

    public static readonly DataType Grade =
        new(TypeKind.Enumeration, new Enumeration("grade", ["AA-", "AA", "AA+"], true, new Dictionary<string, int>
        {
            ["AA-"] = 0,
            ["AA"] = 1,
            ["AA+"] = 2,
            ["Aa1"] = 2,
            ["x"] = 0,
            ["X "] = 1,
        }));

    public static readonly TableSchema Bonds = new("bonds", Holds.Always, [new("id", DataType.Text)], [0]);

    public static readonly TableSchema Quotes = new(
        "quotes",
        Holds.OnItsDate,
        [
            new("date", DataType.Date),
            new("id", DataType.Text, RefersTo: Bonds),
            new("rate", DataType.Number, IsOptional: true, IsPercent: true),
            new("price", DataType.Number, IsOptional: true),
            new("firm", DataType.Boolean, IsOptional: true),
            new("grade", Grade, IsOptional: true),
        ],
        [1]);

    public static MarketData WithBonds => MarketData.Empty.WithText("bonds", "bonds.csv", BondRows);

    public static Dataset OfText(string quotes, ReadOptions options = null) =>
        new(WithBonds.WithText("quotes", "q.csv", quotes).With(options ?? ReadOptions.Default));

    public static string Load(string quotes, ReadOptions options = null) => Show(OfText(quotes, options), Quotes);

    public static string Load(byte[] quotes, string name = "quotes.csv", ReadOptions options = null)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder[name], quotes);
        var data = new Dataset(WithBonds.Merge(MarketData.FromFolders(folder.Root)).With(options ?? ReadOptions.Default));
        return Show(data, Quotes).Replace(folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
    }

    /// <summary>A line for each row, without its empty last cells, and then one for each warning; or a line for each error.</summary>
    public static string Show(Dataset data, TableSchema schema)
    {
        try
        {
            data.Load([schema]);
        }
        catch (IndexDslException e)
        {
            return string.Join('\n', e.Diagnostics.Select(error => $"{error} [{error.Help}]"));
        }

        var table = data[schema];
        var rows = Enumerable.Range(0, table.Count)
            .Select(row => string.Join('|', schema.Columns.Select((column, c) => Show(data, column, table.Columns[c][row]))).TrimEnd('|'));
        return string.Join('\n', rows.Concat(data.Warnings.Select(warning => $"{warning} [{warning.Help}]")));
    }

    public static Encoding EncodingOf(string name) => ReadOptions.EncodingNamed(name);

    private static string Show(Dataset data, ColumnSchema column, double value) => column.Type.Kind switch
    {
        _ when double.IsNaN(value) =>
            Absent.IsReplaceable(value) && column.IsOptional ? "" : throw new InvalidDataException("NaN in a table"),
        _ when column.RefersTo is { } bonds => data.Symbols[data[bonds].Columns[0][(int)value]],
        TypeKind.Text => data.Symbols[value],
        TypeKind.Date => ((Day)value).ToString(),
        TypeKind.Enumeration => column.Type.Enumeration.Values[(int)value],
        _ => value.ToString(CultureInfo.InvariantCulture),
    };
}
