namespace Anbima.IndexDsl.Tests.Ledger;

public sealed class GraveAlertTests : IDisposable
{
    private const string Alerts = """
            alerts:
              is dear:
                for each: member
                when: price > 200
                severity: grave
                show: { price: price }
              is cheap:
                for each: member
                when: price < 100
                severity: warning
                show: { price: price }

        """;

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_grave_alert_stops_the_first_day_too_and_force_records_each_one_once()
    {
        File.AppendAllText(desk["toy.yaml"], Alerts + "  Twin: { extends: Toy }\n");
        desk.Edit("data/quotes.csv", "2024-06-04,C,200", "2024-06-04,C,201");
        desk.Edit("data/quotes.csv", "2024-06-05,C,200", "2024-06-05,C,202");
        desk.Quote("2024-06-05", 99);
        Assert.Matches("error E141: .*C is dear.*\n +help: .*--force", desk.Untouched(() => desk.Publish("2024-06-04")).Expect(1).Error);

        Assert.Contains("warning E141: passed by --force", desk.Publish("2024-06-05", "--force").Expect(0).Error);
        Assert.Collection(desk.Log().Split('\n').Where(line => line.Contains("note E14")),
            line => Assert.Matches("E141: passed by --force: on 2024-06-04, C is dear: price 201", line),
            line => Assert.Matches("E140: on 2024-06-05, B is cheap: price 99", line),
            line => Assert.Matches("E141: passed by --force: on 2024-06-05, C is dear: price 202", line));
        desk.Audit().Expect(0);

        desk.Edit("data/quotes.csv", "2024-06-06,C,200", "2024-06-06,C,202");
        desk.Untouched(() => desk.Publish("2024-06-06")).Expect(1);
    }

    [Fact]
    public void A_grave_alert_stops_a_correction()
    {
        desk.Edit("toy.yaml", "corrections: false", "corrections: true");
        File.AppendAllText(desk["toy.yaml"], Alerts);
        desk.Publish("2024-06-06").Expect(0);
        desk.Edit("data/quotes.csv", "2024-06-05,C,200", "2024-06-05,C,205");
        Assert.Contains("error E141", desk.Untouched(() => desk.Correct("2024-06-05")).Expect(1).Error);
        desk.Correct("2024-06-05", "--force").Expect(0);
        Assert.Equal([1000, 1010, 1000], desk.Levels());
        Assert.Contains("passed by --force: on 2024-06-05, C is dear", desk.Log());
    }

    [Fact]
    public void Alerts_are_added_changed_and_removed_with_no_date()
    {
        desk.Publish("2024-06-04").Expect(0);
        var plain = File.ReadAllText(desk["toy.yaml"]);
        string[] texts = [plain + Alerts, plain + Alerts.Replace("> 200", "> 300"), plain.Replace("not exists(quotes.price)", "price = 0")];
        foreach (var (text, day) in texts.Zip(["2024-06-05", "2024-06-06", "2024-06-07"]))
        {
            desk.Write("toy.yaml", text);
            Assert.Contains("note L103", desk.Publish(day).Expect(0).Error);
        }

        desk.Audit().Expect(0);
    }

    [Fact]
    public void A_grave_warning_about_a_file_is_forced_once_and_then_only_shown()
    {
        desk.Publish("2024-06-04").Expect(0);
        desk.Write("data/quotes (1).csv", "date,id,price,rate\n2024-05-24,B,100,10.07\n");
        Assert.Matches("error D048: .*\n +help: .*--force", desk.Untouched(() => desk.Publish("2024-06-05")).Expect(1).Error);
        desk.Publish("2024-06-05", "--force").Expect(0);
        Assert.Contains("note D048: passed by --force", desk.Log());
        Assert.Contains("warning D048", desk.Publish("2024-06-06").Expect(0).Error);

        desk.Write("data/quotes (2).csv", "date,id,price,rate\n2024-05-23,B,100,10.07\n");
        Assert.Matches(@"error D048: .*quotes \(2\)", desk.Untouched(() => desk.Publish("2024-06-07")).Expect(1).Error);
    }
}
