namespace Anbima.IndexDsl.Tests.Feeds;

public sealed class ReferenceDownloadTests : IDisposable
{
    private readonly ImportFolder folder = new();

    public void Dispose() => folder.Dispose();

    [ReferenceFact]
    public void Every_download_imports_into_one_folder_with_its_own_values()
    {
        string[] command = ["import", ReferenceData.Path("downloads"), ReferenceData.Path("raw"), "--into", folder.Data];
        Assert.Equal(2, Tool.Run(command).Expect(0).Out.Split(": no data").Length - 1);
        Assert.Contains("Nothing new", Tool.Run(command).Expect(0).Out, StringComparison.Ordinal);

        (string Table, string Row)[] expected =
        [
            ("vna", "2019-01-03,NTN-C,3850.211293,"), ("vna", "2026-10-30,LFT,20201.049997,"),
            ("curves", "2026-11-06,PRE,0.142574760785414,-0.0075884442277111,"),
            ("vertices", "2018-05-08,IPCA,7560,5.5574"), ("vertices", "2018-05-09,PRE,62,6.2204"),
            ("published", "2010-05-03,IRF-M 1,4331.124201"), ("published", "2023-12-14,IDA_LIQ-DI,1498.808533,"),
            ("published", "2026-11-06,IMA-Geral ex-C,10467.183398,"), ("published", "2018-05-09,IDkA Pré 3M,3732.344708,0.0361,"),
            ("debenture_quotes", "2023-12-11,PEJA11,7.1013,1090.52023,1237.7282,101.4214"),
            ("debenture_quotes", "2023-12-15,CEEBA2,108.8762,10176.35456,88,99.9676"),
            ("offerings", "2025-10-24,LTN 2026-10-01,"), ("selic", "2025-01-30,13.15"), ("ipca", "2017-06-01,-0.23"),
        ];
        Assert.All(expected, cell => Assert.Contains(folder.Rows(cell.Table), row => row.StartsWith(cell.Row, StringComparison.Ordinal)));
        Assert.Equal(830, folder.Rows("debenture_quotes").Count(row => row.StartsWith("2023-12-15", StringComparison.Ordinal)));
    }

    [ReferenceFact]
    public void The_rates_beside_idkas_numbers_give_its_daily_returns()
    {
        Tool.Run("import", ReferenceData.Path("downloads/IDkA_2018-05-09.csv"), "--into", folder.Data).Expect(0);
        Tool.Run("run", "--data", folder.Data, "--index", "IDkA Pré 5A", "--from", "2018-05-08", "--out", folder["out"]).Expect(0);
        Assert.Equal(-0.8684, Csv.Read(folder["out/levels.csv"])[^1].Number("return_day"));
    }

    [ReferenceFact]
    public void The_registry_and_the_daily_prices_are_enough_to_estimate_ida()
    {
        string[] into = ["--into", folder.Data, "--assume-investment-grade"];
        Tool.Run(["import", ReferenceData.Path("raw/snd-debentures-2026-07-01.csv"), "--date", "2026-05-27", .. into]).Expect(0);
        Tool.Run(["import", ReferenceData.Path("downloads/debentures-2026-06"), .. into]).Expect(0);
        Tool.Run("run", "ida", "--data", folder.Data, "--from", "2026-06-01", "--out", folder["out"]).Expect(0);

        var published = Csv.Read(ReferenceData.Path("published/ida.csv")).ToDictionary(row => (row["date"], row["index"]));
        double Published(Dictionary<string, string> row) => published[(row["date"], row["index"])].Number("level");
        var steps = Csv.Read(folder["out/levels.csv"]).GroupBy(row => row["index"]).SelectMany(rows => rows.Zip(rows.Skip(1))).ToList();
        Assert.Equal(5 * 8, steps.Count);
        Assert.All(steps, step => Assert.Equal(Published(step.Second) / Published(step.First),
            step.Second.Number("level") / step.First.Number("level"),
            step.First["index"].Contains("ex-Infra", StringComparison.Ordinal) ? 0.01e-4 : 1.5e-4));
    }
}
