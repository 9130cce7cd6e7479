using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Ledger.Storage;

namespace Anbima.IndexDsl.Tests.Ledger;

/// <summary>No command builds on, or gives out, a row that its call did not write.</summary>
public sealed class ChainTests : IDisposable
{
    private readonly Desk desk = new();

    public ChainTests()
    {
        desk.Edit("toy.yaml", "corrections: false", "corrections: true");
        foreach (var day in new[] { "2024-06-05", "2024-06-06", "2024-06-07" })
            desk.Publish(day).Expect(0);
    }

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("UPDATE checkpoints SET level = level * 1.05 WHERE call = 3")]
    [InlineData("UPDATE checkpoints SET level = 999 WHERE date = '2024-06-04'")]
    [InlineData("UPDATE levels SET level = 1001 WHERE call = 2")]
    [InlineData("UPDATE indices SET first_date = '2024-06-05'")]
    [InlineData("UPDATE rule_files SET text = replace(text, 'fee: 0%', 'fee: 1%')")]
    [InlineData("UPDATE lists SET json = replace(json, '3', '4')")]
    [InlineData("UPDATE inputs SET added = replace(added, '200', '201') WHERE call = 1")]
    [InlineData("UPDATE calls SET rules = 7 WHERE call = 3")]
    [InlineData("DELETE FROM levels WHERE call = 2")]
    [InlineData("DELETE FROM calls WHERE call = 2")]
    [InlineData("DELETE FROM calls WHERE call = 3")]
    [InlineData("INSERT INTO notes VALUES (2, 9, 'D001', NULL, NULL, 'passed by --force: all')")]
    [InlineData("INSERT INTO levels VALUES (0, '2024-06-03', 'Toy', 990, '{}', NULL, NULL)")]
    [InlineData("INSERT INTO levels VALUES (4, '2024-06-03', 'Toy', 990, '{}', NULL, NULL)")]
    [InlineData("CREATE TRIGGER later AFTER INSERT ON levels BEGIN UPDATE levels SET level = 1 WHERE call = new.call; END")]
    public void Every_command_refuses_an_edit_to_any_call(string edit)
    {
        var published = desk.Write("published.csv", "date,index,level\n2024-06-05,Toy,1000\n");
        desk.Sql(edit);
        Func<Outcome>[] commands =
        [
            () => desk.Publish("2024-06-10", "--force"),
            () => desk.Publish("2024-06-07"),
            () => desk.Publish("2024-06-10", "--dry-run"),
            () => desk.Correct("2024-06-07"),
            () => desk.Command("ledger", "export", "--ledger", desk.Ledger),
            () => desk.Command("ledger", "log", "--ledger", desk.Ledger),
            () => desk.Command("explain", "--ledger", desk.Ledger, "--index", "Toy", "--date", "2024-06-07"),
            () => desk.Command("verify", "--ledger", desk.Ledger, "--published", published),
        ];
        foreach (var outcome in commands.Select(desk.Untouched))
        {
            Assert.Contains("error L020", outcome.Expect(2).Error);
            Assert.Empty(outcome.Out);
        }
    }

    [Fact]
    public void The_calls_before_a_break_can_still_be_exported()
    {
        desk.Sql("UPDATE levels SET level = 1001 WHERE call = 3");
        Assert.Equal([1000, 1000, 1000], desk.Levels("--call", "2"));
        Assert.Contains("call 3", desk.Command("ledger", "export", "--ledger", desk.Ledger, "--call", "3").Expect(2).Error);
    }

    [Fact]
    public void A_new_ledger_syncs_its_folder_and_the_parent_of_each_folder_made_for_it()
    {
        var changed = FolderSync.Create(new DirectoryInfo(Path.Combine(desk.Root, "a", "b")));
        Assert.Equal([Path.Combine(desk.Root, "a", "b"), desk["a"], desk.Root], changed);
        changed.ForEach(FolderSync.Flush);
        if (!OperatingSystem.IsWindows())
            Assert.Throws<IOException>(() => FolderSync.Flush(desk["absent"]));
        desk.Command(["publish", .. desk.Inputs, "--ledger", desk["c/día/new.db"], "--date", "2024-06-05"]).Expect(0);
        desk.Command("ledger", "audit", "--ledger", desk["c/día/new.db"]).Expect(0);
    }
}
