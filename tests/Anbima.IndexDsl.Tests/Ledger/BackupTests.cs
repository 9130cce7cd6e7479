namespace Anbima.IndexDsl.Tests.Ledger;

public sealed class BackupTests : IDisposable
{
    private readonly Desk desk = new();

    public BackupTests() => desk.Publish("2024-06-05").Expect(0);

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_backup_is_named_for_its_last_day_and_a_ledger_restored_from_it_goes_on()
    {
        var published = desk.Export();

        Backup("--into", desk["new/backups"]).Expect(0);

        Assert.Equal([desk["new/backups/ledger-2024-06-05.db"]], Directory.GetFiles(desk["new/backups"]));
        File.Copy(desk["new/backups/ledger-2024-06-05.db"], desk.Ledger, overwrite: true);
        Assert.Equal(published, desk.Export());
        desk.Publish("2024-06-06").Expect(0);
        desk.Audit().Expect(0);
    }

    [Fact]
    public void A_backup_replaces_an_earlier_state_and_never_a_later_one()
    {
        File.Copy(desk.Ledger, desk["early.db"]);
        Backup("--out", desk["copy.db"]).Expect(0);
        desk.Publish("2024-06-06").Expect(0);

        Assert.Contains("calls: 2", Backup("--out", desk["copy.db"]).Expect(0).Out, StringComparison.Ordinal);

        File.Copy(desk["early.db"], desk.Ledger, overwrite: true);
        Assert.Contains("L009", desk.Untouched(() => Backup("--out", desk["copy.db"])).Expect(2).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("notes.txt")]
    [InlineData("notes.txt/copy.db")]
    [InlineData("data")]
    [InlineData("ledger.db")]
    public void A_backup_takes_the_place_of_nothing_else(string name)
    {
        desk.Write("notes.txt", "mine");

        Assert.Contains("L009", desk.Untouched(() => Backup("--out", desk[name])).Expect(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_ledger_that_was_edited_does_not_replace_its_good_backup()
    {
        Backup("--out", desk["copy.db"]).Expect(0);
        desk.Sql("UPDATE levels SET level = 999");

        Assert.Contains("L020", desk.Untouched(() => Backup("--out", desk["copy.db"])).Expect(2).Error, StringComparison.Ordinal);
    }

    private Outcome Backup(params string[] more) => desk.Command(["ledger", "backup", "--ledger", desk.Ledger, .. more]);
}
