using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Engine.Results;
using Microsoft.Data.Sqlite;
using NodaTime.Text;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>A ledger as it stood after one of its calls. Of two rows for one day, the later call's stands.</summary>
internal sealed class LedgerReader(Database database, int calls)
{
    private const string Results = "SELECT name, date, level, statistics, portfolio, weights, call FROM levels";
    private const string States =
        "SELECT cohort, name, date, level, chosen_on, switched_on, ended_on, stopped_on, opening, closing FROM checkpoints";

    private readonly Dictionary<JsonList, Position[]> positions = [];

    public Database Database => database;

    /// <summary>The number of the last call that counts; 0 before the first.</summary>
    public int Calls => calls;

    public Call? Last => calls == 0 ? null : field ??= Call(calls);

    /// <summary>Every index that was given a start, in the order of output.</summary>
    public IReadOnlyList<LedgerIndex> Starts => field ??= database.Query(
        "SELECT call, name, first_date, given, nominal FROM indices WHERE call <= ?1 ORDER BY call, position",
        row => new LedgerIndex(row.GetInt32(0), row.GetString(1), row.DayOrNull(2), JsonLists.Levels(row.GetString(3)), row.GetBoolean(4)),
        calls);

    /// <summary>The indices that the ledger publishes.</summary>
    public IReadOnlyList<LedgerIndex> Members => field ??= [.. Starts.Where(member => member.First is not null)];

    public static LedgerReader Latest(Database database) =>
        new(database, database.Query("SELECT coalesce(max(call), 0) FROM calls", row => row.GetInt32(0))[0]);

    public LedgerReader After(int call) => new(database, call);

    public LedgerIndex? Find(string name) => Members.FirstOrDefault(member => Spelling.Fold(member.Name) == Spelling.Fold(name));

    public LedgerIndex Require(string name) => Find(name) ?? throw new IndexDslException(
        LedgerCode.NotInLedger, $"the ledger has no index '{name}'", $"it has {string.Join(", ", Members.Select(member => member.Name))}");

    public Call Call(int number) => database.Query(
        "SELECT time, date, corrects_from, reason, rules, layouts, synthetic, hash, release FROM calls WHERE call = ?1",
        row => new Call(number, OffsetDateTimePattern.GeneralIso.Parse(row.GetString(0)).Value, row.GetDay(1), row.DayOrNull(2),
            row.TextOrNull(3), row.GetInt32(4), JsonLists.Texts(row.GetString(5)), row.GetBoolean(6))
        { Hash = row.GetString(7), Release = new Release(row.GetString(8)) }, number) is [var call]
        ? call
        : throw new FormatException($"call {number} is missing");

    public List<IndexPublication> PublicationsBy(int call) => database.Query(
        "SELECT name, last_date, decimals FROM stretches WHERE call = ?1",
        row => new IndexPublication(row.GetString(0), row.GetDay(1), JsonLists.Figures(row.GetString(2))), call);

    /// <summary>The last call that worked on an index.</summary>
    public int LastCallOn(LedgerIndex member) => database.Query(
        "SELECT call FROM stretches WHERE name = ?1 AND call <= ?2 ORDER BY call DESC LIMIT 1", row => row.GetInt32(0), member.Name, calls)
        is [var call] ? call : throw new FormatException($"no call worked on {member.Name}");

    public Day? LastPublished(LedgerIndex member) => database.Query(
        "SELECT date FROM levels WHERE name = ?1 AND call <= ?2 ORDER BY date DESC LIMIT 1",
        row => row.DayOrNull(0), member.Name, calls).FirstOrDefault();

    /// <summary>The results that stand for an index between two days, earliest first.</summary>
    public List<DayResult> ResultsOf(string name, Day from, Day to, bool withPortfolios = true) => [.. database.Query(
        $"{Results} WHERE name = ?1 AND date BETWEEN ?2 AND ?3 AND call <= ?4 ORDER BY date, call DESC",
        ReadResult, name, from.ToString(), to.ToString(), calls)
        .DistinctBy(result => result.Day)
        .Select(result => withPortfolios ? WithLists(result) : result with { Portfolio = null, Weights = null })];

    /// <summary>The call that first published a day of an index.</summary>
    public int FirstCallOn(DayResult result) => database.Query(
        "SELECT min(call) FROM levels WHERE name = ?1 AND date = ?2", row => row.GetInt32(0), result.Name, result.Day.ToString())[0];

    public IEnumerable<DayResult> ResultsBy(int call) => database.Query($"{Results} WHERE call = ?1", ReadResult, call).Select(WithLists);

    public IEnumerable<DayState> StatesBy(int call) =>
        database.Query($"{States} WHERE call = ?1", ReadState, call)
            .Select(state => state with { Opening = List(state.Opening), Closing = List(state.Closing) });

    public List<Note> NotesBy(int call) => database.Query("SELECT code, text, date, id FROM notes WHERE call = ?1 ORDER BY number",
        row => new Note(row.GetString(0), row.GetString(1), row.DayOrNull(2), row.TextOrNull(3)), call);

    /// <summary>The notes of every call that have a code.</summary>
    public List<Note> NotesWith(string code) => database.Query("SELECT text, date, id FROM notes WHERE code = ?1 AND call <= ?2",
        row => new Note(code, row.GetString(0), row.DayOrNull(1), row.TextOrNull(2)), code, calls);

    public List<string> RuleChangesBy(int call) =>
        database.Query("SELECT text FROM rule_changes WHERE call = ?1 ORDER BY number", row => row.GetString(0), call);

    /// <summary>What is kept of an index's days up to one.</summary>
    public StoredDays? PastOf(int cohort, string name, Day until)
    {
        var key = Spelling.Fold(name);
        var rows = database.Query(
            $"{States} WHERE cohort = ?1 AND name = ?2 AND date <= ?3 AND call <= ?4 ORDER BY date DESC, call DESC LIMIT 1",
            ReadState, cohort, key, until.ToString(), calls);
        if (rows is not [var last])
            return null;
        var states = new Dictionary<Day, DayState?> { [last.Day] = last };
        var first =
            database.Query("SELECT min(date) FROM checkpoints WHERE cohort = ?1 AND name = ?2", row => row.GetDay(0), cohort, key)[0];
        return new StoredDays(
            first, last.Day, day => On(day)?.Checkpoint, day => Positions(On(day)?.Opening), day => Positions(On(day)?.Closing));

        DayState? On(Day day) => states.TryGetValue(day, out var known) || day > last.Day ? known : states[day] = database.Query(
            $"{States} WHERE cohort = ?1 AND name = ?2 AND date = ?3 AND call <= ?4 ORDER BY call DESC LIMIT 1",
            ReadState, cohort, key, day.ToString(), calls).FirstOrDefault();
    }

    // Until their lists are fetched, these rows hold the lists' digests.
    private static DayResult ReadResult(SqliteDataReader row) =>
        new(row.GetString(0), row.GetDay(1), row.GetDouble(2), row.GetString(3),
            JsonList.Of(row.TextOrNull(4)), JsonList.Of(row.TextOrNull(5)))
        {
            Call = row.GetInt32(6),
        };

    private static DayState ReadState(SqliteDataReader row) => new(row.GetInt32(0), row.GetString(1), row.GetDay(2),
        new Checkpoint(
            row.IsDBNull(3) ? Absent.Blank : row.GetDouble(3), row.DayOrNull(4), row.DayOrNull(5), row.DayOrNull(6), row.DayOrNull(7)),
        JsonList.Of(row.TextOrNull(8)), JsonList.Of(row.TextOrNull(9)));

    private DayResult WithLists(DayResult result) => result with { Portfolio = List(result.Portfolio), Weights = List(result.Weights) };

    private Position[]? Positions(JsonList? digest) =>
        digest is null ? null : positions.TryGetValue(digest, out var known)
        ? known : positions[digest] = JsonLists.Positions(List(digest)!.Text);

    private JsonList? List(JsonList? digest) => digest is null ? null
        : database.Query("SELECT json FROM lists WHERE digest = ?1", row => row.GetString(0), digest.Text) is [var json]
        ? JsonList.Of(json)
        : throw new FormatException($"the list {digest.Text} is missing");
}
