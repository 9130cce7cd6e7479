using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Feeds.Formats.Raw;
using Anbima.IndexDsl.Feeds.Import.Storage;

namespace Anbima.IndexDsl.Feeds.Formats;

/// <summary>A treasury bond, whose id is its type and maturity.</summary>
internal sealed record Bond(string Type, Day Maturity)
{
    private static readonly string[] Types = ["LTN", "NTN-F", "NTN-B", "NTN-C", "LFT"];

    public string Id => $"{Type} {Maturity}";

    /// <summary>The type as the tables spell it; null for one that no index holds.</summary>
    public static string? TypeOf(string text) => Array.Find(Types, type => Spelling.Fold(type) == Spelling.Fold(text));
}

/// <summary>A bond that IMA held on a day, with the market quantity that its window took.</summary>
internal sealed record Member(Day Day, Bond Bond, decimal Quantity, RowOrigin Origin);

/// <summary>A series that an IDA index held on a day. Its quantity, if known, is in units or in thousands of them.</summary>
internal sealed record Holding(Day Day, string? Index, FeedRow Series, decimal? Quantity);

/// <summary>The rate at which an IDkA bought its term on the business day before, and that at which it sold it, a day shorter.</summary>
internal sealed record Trade(Day Day, string Curve, int Term, decimal? Bought, decimal? Sold, RowOrigin Origin);

/// <summary>What one downloaded file says.</summary>
internal sealed class FileContents(string path)
{
    private readonly SortedDictionary<string, int> leftOut = new(StringComparer.Ordinal);

    public string Path { get; } = path;

    public FileKind Kind { get; set; }

    /// <summary>The day that the user gave, for a file that states none.</summary>
    public Day? GivenDate { get; init; }

    public bool TookGivenDate { get; set; }

    /// <summary>The central bank's series that the user named.</summary>
    public string? GivenSeries { get; init; }

    /// <summary>The index that the file is about, where its rows do not say.</summary>
    public string? Subject { get; set; }

    /// <summary>The first and last days that it is about.</summary>
    public (Day First, Day Last)? Dates { get; private set; }

    public List<FeedRow> Rows { get; } = [];

    public List<Member> Members { get; } = [];

    public List<Holding> Holdings { get; } = [];

    public List<Trade> Trades { get; } = [];

    /// <summary>What a registry says of each series, as rows of <see cref="FeedTable.DebentureChanges"/>, changed or not.</summary>
    public List<FeedRow> Terms { get; } = [];

    public bool IsEmpty => Rows.Count + Terms.Count + leftOut.Count == 0;

    public List<Diagnostic> Warnings { get; } = [];

    public IEnumerable<Diagnostic> Remarks =>
        Warnings.Concat(leftOut.Select(entry =>
            new Diagnostic(Severity.Note, "F020", $"rows left out, {entry.Key}: {entry.Value}", file: Path)));

    /// <summary>Records that the file is about a day, and gives the day's cell.</summary>
    public FeedCell On(Day day)
    {
        Dates = (Day.Min(Dates?.First ?? day, day), Day.Max(Dates?.Last ?? day, day));
        return FeedCell.Date(day);
    }

    public void Add(FeedTable table, HeadedRow record, params ReadOnlySpan<FeedCell> cells) =>
        Rows.Add(new FeedRow(table, record.Origin, cells));

    public void LeaveOut(string reason) => leftOut[reason] = leftOut.GetValueOrDefault(reason) + 1;

    /// <summary>The type of a row's bond. If no index holds it, the row is left out.</summary>
    public string? TypeOf(HeadedRow record)
    {
        var type = Bond.TypeOf(record.Text(Heading.Type));
        if (type is null)
            LeaveOut($"of the unknown type {TableDiagnostics.Quote(record[Heading.Type])}");
        return type;
    }

    /// <summary>Adds the bond of a row; null if it is of a type that no index holds.</summary>
    public Bond? AddBond(HeadedRow record)
    {
        if (TypeOf(record) is not { } type)
            return null;
        var bond = new Bond(type, record.Date(Heading.Maturity));
        Add(FeedTable.Bonds, record, bond.Id, bond.Type, FeedCell.Date(bond.Maturity));
        return bond;
    }

    /// <summary>Adds a row's rate and price. From its maturity on, a bond has neither: the rules pay its last flow.</summary>
    public void AddQuote(HeadedRow record, Day day, Bond bond)
    {
        var (date, rate, price) = (On(day), record.Number(Heading.Rate), record.Amount(Heading.Price));
        if (rate is null || day >= bond.Maturity)
            LeaveOut(day >= bond.Maturity ? "of bonds that are already due" : "of bonds with no rate");
        else
            Add(FeedTable.BondQuotes, record, date, bond.Id, rate, price > 0 ? price : null);
    }
}
