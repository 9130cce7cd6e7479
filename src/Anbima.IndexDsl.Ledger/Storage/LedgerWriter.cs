using System.Buffers;
using System.Security.Cryptography;
using NodaTime.Text;

namespace Anbima.IndexDsl.Ledger.Storage;

/// <summary>Adds the rows of the call that follows what a reader sees, within the caller's transaction.</summary>
internal sealed class LedgerWriter(LedgerReader before)
{
    private readonly Database database = before.Database;
    private readonly Dictionary<JsonList, string> digests = [];
    private readonly ArrayBufferWriter<byte> buffer = new();
    private int members, notes, changes;

    public int Call { get; } = before.Calls + 1;

    public void Add(LedgerIndex member) => database.Execute("INSERT INTO indices VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
        Call, members++, member.Name, Cells.Date(member.First), member.IsNominal, JsonLists.Of(member.Given));

    public void Add(IndexPublication publication) => database.Execute("INSERT INTO stretches VALUES (?1, ?2, ?3, ?4)",
        Call, publication.Name, publication.Last.ToString(),
        JsonLists.Of(publication.Decimals.Select(places => (places.Key, places.Value))));

    public void Add(DayResult result) => database.Execute("INSERT INTO levels VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7)",
        Call, result.Day.ToString(), result.Name, result.Level, result.Statistics, List(result.Portfolio), List(result.Weights));

    public void Add(DayState state) => database.Execute("INSERT INTO checkpoints VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)",
        Call, state.Cohort, state.Key, state.Day.ToString(), state.Checkpoint.Level, Cells.Date(state.Checkpoint.ChosenOn),
        Cells.Date(state.Checkpoint.SwitchedOn), Cells.Date(state.Checkpoint.EndedOn), Cells.Date(state.Checkpoint.StoppedOn),
        List(state.Opening), List(state.Closing));

    public void Add(Note note) =>
        database.Execute("INSERT INTO notes VALUES (?1, ?2, ?3, ?4, ?5, ?6)",
            Call, notes++, note.Code, Cells.Date(note.Day), note.Id, note.Text);

    public void AddRuleChange(string text) => database.Execute("INSERT INTO rule_changes VALUES (?1, ?2, ?3)", Call, changes++, text);

    /// <summary>Adds the call's own row, and links it to the chain. Nothing may be added after that.</summary>
    public Call Seal(Call call)
    {
        database.Execute("INSERT INTO calls VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, '')",
            Call, OffsetDateTimePattern.GeneralIso.Format(call.Time), call.Release.Text,
            call.Day.ToString(), Cells.Date(call.CorrectsFrom), call.Reason, call.Rules, JsonLists.Of(call.Layouts), call.IsSynthetic);
        var hash = HashChain.Of(database, Call, before.Last?.Hash ?? "");
        database.Execute("UPDATE calls SET hash = ?2 WHERE call = ?1", Call, hash);
        database.Execute("UPDATE head SET calls = ?1, hash = ?2", Call, hash);
        return call with { Hash = hash };
    }

    // A portfolio serves many days, so it is stored once, under a digest of its text.
    private string? List(JsonList? list)
    {
        if (list is null)
            return null;
        if (digests.TryGetValue(list, out var digest))
            return digest;
        var json = JsonLists.Bytes(list.Writing, buffer);
        digest = Convert.ToHexStringLower(SHA256.HashData(json).AsSpan(0, 16));
        database.ExecuteWithText("INSERT OR IGNORE INTO lists VALUES (?2, ?3, ?1)", json, Call, digest);
        return digests[list] = digest;
    }
}
