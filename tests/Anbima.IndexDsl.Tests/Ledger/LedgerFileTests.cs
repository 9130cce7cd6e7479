using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Tests.Ledger;

public sealed class LedgerFileTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("text", "L001")]
    [InlineData("empty", "L001")]
    [InlineData("database", "L001")]
    [InlineData("newer", "L002")]
    [InlineData("cut short", "L005")]
    public void What_is_no_ledger_of_this_version_is_refused_untouched(string kind, string code)
    {
        if (kind is "newer" or "cut short")
            desk.Publish("2024-06-04").Expect(0);
        if (kind is "newer" or "database")
            desk.Sql(kind == "newer" ? "PRAGMA user_version = 2" : "PRAGMA journal_mode = WAL; CREATE TABLE calls (x)");
        else
            File.WriteAllBytes(desk.Ledger, kind switch
            {
                "cut short" => File.ReadAllBytes(desk.Ledger)[..9000],
                "text" => "date,level\n"u8.ToArray(),
                _ => [],
            });
        Assert.Contains(code, desk.Untouched(() => desk.Publish("2024-06-05")).Expect(2).Error);
        Assert.Contains(code, desk.Untouched(() => desk.Command("ledger", "export", "--ledger", desk.Ledger)).Expect(2).Error);
        Assert.NotEqual(0, desk.Untouched(() => desk.Audit()).Exit);
    }

    [Fact]
    public void Only_publish_creates_a_ledger_and_only_when_it_succeeds()
    {
        desk.Untouched(() => desk.Audit()).Expect(2);
        desk.Untouched(() => desk.Correct("2024-06-04")).Expect(2);
        desk.Untouched(() => desk.Publish("2024-06-05", "--index", "nothing")).Expect(2);
        desk.Publish("2024-06-05").Expect(0);
        desk.Publish("2024-06-06").Expect(0);
        Assert.Equal(["ledger.db", "toy.yaml"], Directory.GetFiles(desk.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void An_audit_finds_a_row_edited_added_or_deleted_in_any_table()
    {
        desk.Publish("2024-06-28").Expect(0);
        desk.Edit("toy.yaml", "fee: 0%", "fee: { initially: 0%, from 2024-08-01: 1% }");
        desk.Publish("2024-07-01").Expect(0);
        var sound = File.ReadAllBytes(desk.Ledger);
        foreach (var table in Names("SELECT group_concat(name) FROM sqlite_schema WHERE type = 'table'"))
        {
            var last = $"WHERE rowid = (SELECT max(rowid) FROM {table})";
            var columns = Names($"SELECT group_concat(name) FROM pragma_table_info('{table}')");
            var copy = string.Join(", ",
                columns.Select(column => column switch { "call" => "call + 7", "digest" => "digest + 1", _ => column }));
            string[] edits =
            [
                $"DELETE FROM {table} {last}", $"INSERT INTO {table} SELECT {copy} FROM {table} {last}",
                .. columns.Select(column => $"UPDATE {table} SET {column} = coalesce({column}, 0) % 1000000 + 5 {last}"),
            ];
            foreach (var edit in edits)
            {
                desk.Sql(edit);
                Assert.True(desk.Audit() is { Exit: 1 } found && found.Out.Contains("L020"), edit);
                File.WriteAllBytes(desk.Ledger, sound);
            }
        }

        string[] Names(string sql) => ((string)desk.Sql(sql)).Split(',');
    }

    [Fact]
    public void A_chain_that_was_made_anew_is_caught_by_the_numbers_and_by_a_kept_hash()
    {
        var head = desk.Publish("2024-06-05").Expect(0).Out.Split(' ')[^1].Trim();
        desk.Audit("--head", head).Expect(0);
        desk.Sql("UPDATE levels SET level = 1000.000001 WHERE date = '2024-06-05'");
        var forged = new LedgerFile(desk.Ledger).Read(database => HashChain.Of(database, 1, ""));
        desk.Sql($"UPDATE calls SET hash = '{forged}'; UPDATE head SET hash = '{forged}'");

        var found = desk.Audit("--head", head).Expect(1).Out;
        Assert.Contains("Toy on 2024-06-05: level is 1000.000001 in the ledger, and 1000.000000 when computed", found);
        Assert.Contains($"no call has the hash {head}", found);
    }

    // Never write this file again: it stands for the ledgers that operators have. B was 110 on 1 July, and was corrected to 105.
    [Fact]
    public void A_ledger_of_version_1_still_opens_audits_and_goes_on()
    {
        File.Copy(Repository.Path("tests/Anbima.IndexDsl.Tests/Ledger/version-1.db"), desk.Ledger);
        Assert.Equal([1000, 1030, 1000], desk.Levels());
        Assert.Equal([1000, 1060, 1000], desk.Levels("--call", "2"));
        desk.Audit().Expect(0);
        desk.Command("explain", "--ledger", desk.Ledger, "--index", "Toy", "--date", "2024-07-01").Expect(0);
        desk.Quote("2024-07-03", 95);
        desk.Command("publish", "--ledger", desk.Ledger, "--data", desk.Data, "--date", "2024-07-03").Expect(0);
        Assert.Equal([1000, 1030, 1000, 970], desk.Levels());
        desk.Audit().Expect(0);
    }
}
