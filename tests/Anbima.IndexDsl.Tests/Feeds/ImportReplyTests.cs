using static Anbima.IndexDsl.Tests.Feeds.MadeUpReplies;

namespace Anbima.IndexDsl.Tests.Feeds;

public sealed class ImportReplyTests : IDisposable
{
    private readonly ImportFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(VnaText, "vna", "2024-03-12,LFT,14500.654321|2024-03-12,NTN-B,4200.123457")]
    [InlineData(VnaPage, "vna", "2024-03-12,LFT,14500.654321")]
    [InlineData(Idka, "vertices", "2024-03-11,IPCA,2520,5.7|2024-03-11,PRE,63,10.5001|2024-03-12,IPCA,2519,5.8|2024-03-12,PRE,62,10.4002")]
    [InlineData(Idka, "published", "2024-03-12,IDkA IPCA 10A,9000.25,-0.2,,,,,,,,,,,4.5|2024-03-12,IDkA Pré 3M,5000.5,0.04,,,,,,,,,,,0.11")]
    [InlineData("IRF-M\nNúmero Índice;Data de Referência;Duration\n1000;11/03/2024;\n", "published", "2024-03-11,IRF-M,1000")]
    [InlineData("Data de Referência: 12/03/2024\nSaved on 14/03/2024\nTitulo;Código Selic;VNA\nLFT;1;15\n", "vna", "2024-03-12,LFT,15")]
    [InlineData(CurveText, "curves", "2024-03-12,PRE,0.11,-0.0035,-0.02,0.03,1.5,0.5")]
    [InlineData(OldHistory, "published", "2024-03-11,IRF-M 1+,1000|2024-03-12,IRF-M 1+,1000.6275645326,0.0627")]
    [InlineData(LiquidityHistory, "published", "2024-03-12,IDA_LIQ-DI,1500.25")]
    [InlineData(Export, "debenture_quotes", "2024-03-12,FAKE11,6.835,1105.524,1237.1257,102.6621")]
    [InlineData(IdaPortfolio, "published", "2024-03-12,IDA-Geral,3500.123456,0.05,,,,,900,,,,,400123000000")]
    [InlineData(IdaPortfolio, "ida_members", "2024-03-01,FAKE11,true|2024-03-01,FAKE21,true")]
    [InlineData(Auctions, "offerings", "2024-03-08,LTN 2027-01-01")]
    [InlineData(FeedPrices, "bond_quotes", "2024-03-12,LTN 2025-01-01,10.0123,925.5|2024-03-12,LTN 2027-01-01,10.5")]
    [InlineData(FeedVna, "vna", "2024-03-12,NTN-B,4200.123")]
    [InlineData(FeedCurves, "curves", "2024-03-12,IPCA,0.065,-0.01,0,0.04,2.5,0.4")]
    [InlineData(FeedDebentures, "debenture_quotes", "2024-03-12,FAKE11,1.4633,1010.5,756,100.5")]
    [InlineData(FeedIdka, "vertices", "2024-03-11,PRE,252,9.9|2024-03-12,PRE,251,9.8")]
    [InlineData(FeedIdka, "published", "2024-03-12,IDkA Pré 1A,6000.5,,,,,,,,,,,,0.5")]
    [InlineData(FeedIma, "bond_quantities", "2024-02-27,LFT 2027-03-01,9000001,true")]
    [InlineData(FeedIma, "published", "2024-03-12,IMA-S,6500.5,,,,,,1")]
    [InlineData(FeedIda, "debenture_quantities", "2024-02-27,FAKE11,150000,true")]
    public void Each_reply_gives_its_rows(string reply, string table, string rows)
    {
        folder.Import("IDA_GERAL.txt", reply).Expect(0);

        Assert.Equal(rows.Split('|'), folder.Rows(table).Select(row => row.TrimEnd(',')));
        Assert.Contains("Nothing new", folder.Import("IDA_GERAL.txt", reply).Expect(0).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0@Made-up\nNão há dados disponíveis para [03/12/2001] !\n")]
    [InlineData("<html><body>N&atilde;o h&aacute; dados dispon&iacute;veis</body></html>")]
    [InlineData("Não existem registros para a data solicitada.")]
    [InlineData("<font>Ocorreu um erro na leitura do arquivo XML<br>")]
    [InlineData("IDA - Índice de Debêntures ANBIMA\nData;Número Índice;Variação Diária (%)\n")]
    [InlineData("[]")]
    [InlineData("""{"status":"ok"}""")]
    [InlineData("""{"registros":[],"status":"ok"}""")]
    public void No_data_is_known_and_makes_no_folder(string reply)
    {
        Assert.Contains("reply: no data", folder.Import("reply", reply).Expect(0).Out, StringComparison.Ordinal);
        Assert.False(Directory.Exists(folder.Data));
    }

    [Theory]
    [InlineData("""{"registros":[],"status":"erro"}""")]
    [InlineData("""[{"name":"x","size":1}]""")]
    [InlineData("[[1,2]]")]
    [InlineData("name,size,colour\nx,1,red\n")]
    [InlineData("<p>Service unavailable<br>")]
    public void An_unknown_file_is_told_so(string text)
    {
        var error = folder.Import("reply", text).Expect(2).Error;
        Assert.Contains("F016", error, StringComparison.Ordinal);
        Assert.DoesNotContain("download", error, StringComparison.Ordinal);
    }

    public static TheoryData<string, string> BadReplies => new()
    {
        { FeedPrices[..^5], "reply:2:1: error F013" },
        { FeedPrices.Replace("1.05e1", "\"high\"", StringComparison.Ordinal), "reply:2:1: error F015: taxa_indicativa: 'high'" },
        { new string('[', 50) + new string(']', 50), "over the limit" },
        { $"[{string.Join(',', Enumerable.Repeat("{}", 200_001))}]", "over the limit" },
        { $$"""[{"data":"{{new string('1', 10_001)}}"}]""", "over the limit" },
        { VnaText[..VnaText.LastIndexOf("4321", StringComparison.Ordinal)], "cut off" },
        { IdaPortfolio, "do not say which index" },
        { "IDA-Geral\n" + IdaPortfolio[..IdaPortfolio.LastIndexOf("12/03", StringComparison.Ordinal)], "rows are missing" },
        { Series, "name it with --series" },
    };

    [Theory]
    [MemberData(nameof(BadReplies), DisableDiscoveryEnumeration = true)]
    public void A_bad_reply_is_refused(string text, string message) =>
        Assert.Contains(message, folder.Import("reply", text).Expect(2).Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("sgs_1178.json", null, "selic")]
    [InlineData("bcdata.sgs.4389.json", null, "di")]
    [InlineData("sgs_1_2024-03-12.json", null, "dollar")]
    [InlineData("dados.json", "DI", "di")]
    public void A_series_of_the_central_bank_is_named_by_its_file_or_the_option(string name, string? series, string table)
    {
        folder.Import(name, Series, series is null ? [] : ["--series", series]).Expect(0);
        Assert.Equal(["2024-03-11,11.15"], folder.Rows(table));
    }

    [Theory]
    [InlineData("sgs_1178.json", "di", "says selic")]
    [InlineData("sgs_11.json", "selic", "series 11")]
    [InlineData("dados.json", "ipca", "for each day")]
    public void A_series_is_not_put_in_another_ones_table(string name, string series, string message) =>
        Assert.Contains(message, folder.Import(name, Series, "--series", series).Expect(2).Error, StringComparison.Ordinal);

    [Theory]
    [InlineData("109% DI", "DI")]
    [InlineData("116% do CDI", "DI")]
    [InlineData("100% da Taxa DI + 1,2% a.a.", "DI")]
    [InlineData("CDI+2", "DI")]
    [InlineData("IPC-A + 5%", "IPCA")]
    [InlineData("IGPM + 3%", "IGP-M")]
    [InlineData("Pré-fixado 12%", "PRE")]
    [InlineData("12,5% a.a.", "PRE")]
    [InlineData("IGP-DI + 3%", null)]
    public void Every_spelling_of_an_indexer_is_read(string written, string? indexer)
    {
        var outcome = folder.Import("db240312.txt", MadeUpFiles.Debentures().Replace("DI + 1,6%", written, StringComparison.Ordinal));

        Assert.Equal(indexer, folder.Rows("debentures").Select(row => row.Split(',')).FirstOrDefault(row => row[0] == "FAKE11")?[3]);
        Assert.Equal(indexer is null, outcome.Error.Contains("indexer, 'IGP-DI', is not", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(null, "2024-03-13", true)]
    [InlineData("2024-03-12", "2024-03-12", false)]
    public void A_date_in_a_name_of_the_users_is_only_a_guess(string? given, string day, bool warns)
    {
        var outcome = folder.Import("20240313_prices.txt", MadeUpFiles.Debentures(), given is null ? [] : ["--date", given]).Expect(0);

        Assert.StartsWith(day, folder.Rows("debenture_quotes")[0], StringComparison.Ordinal);
        Assert.Equal(warns, outcome.Error.Contains("warning F026", StringComparison.Ordinal));
    }

    [Fact]
    public void A_date_inside_wins_over_the_name_and_refuses_another_date()
    {
        var registry = "Gerado em 12/03/2024 18:00:00\n" + MadeUpFiles.Registry;
        Assert.Contains("F018", folder.Import("snd.txt", registry, "--date", "2024-03-11").Expect(2).Error, StringComparison.Ordinal);
        Assert.Contains("F018", folder.Import("x", Export, "--date", "2024-03-11").Expect(2).Error, StringComparison.Ordinal);

        folder.Import("snd-2024-03-14.txt", registry).Expect(0);
        Assert.Equal("2024-03-12,FAKE11,150000", folder.Rows("debenture_quantities")[0]);
    }

    [Fact]
    public void A_real_vna_replaces_the_inferred_one()
    {
        folder.Import("ms", MadeUpFiles.Prices()).Expect(0);
        folder.Import("vna", VnaText).Expect(0);
        Assert.Contains("2024-03-12,NTN-B,4200.123457,", folder.Rows("vna"));
    }

    [Fact]
    public void A_level_with_more_than_six_places_agrees_with_its_truncation()
    {
        folder.Import("old", OldHistory).Expect(0);
        folder.Import("new", OldHistory.Replace("6275645326", "627564", StringComparison.Ordinal)).Expect(0);
        Assert.StartsWith("2024-03-12,IRF-M 1+,1000.627564,", folder.Rows("published")[1], StringComparison.Ordinal);
        folder.Import("other", OldHistory.Replace("6275645326", "627565", StringComparison.Ordinal)).Expect(2);
    }

    [Fact]
    public void Wildcards_are_expanded_and_hidden_files_skipped()
    {
        Directory.CreateDirectory(folder["in"]);
        folder.Raw("in/ms1.txt", MadeUpFiles.Prices("20240311"));
        folder.Raw("in/ms2.txt", MadeUpFiles.Prices());
        folder.Write("in/rules.yaml", "language: 1\nuse: [idka]\n");
        foreach (var hidden in (string[])["._ms1.txt", "~$ms1.txt", "._rules.yaml", "._rules.test.yaml"])
            folder.Write($"in/{hidden}", "\0\u0005junk: [");

        Tool.Run("import", folder["i?/*ms*.txt"], "--into", folder.Data).Expect(0);
        Assert.Equal(10, folder.Rows("bond_quotes").Length);
        Tool.Run("check", folder["in"]).Expect(0);
        Tool.Run("check", folder["in/*.yaml"]).Expect(0);
        Assert.Contains("no such file", Tool.Run("import", folder["in/db*"], "--into", folder.Data).Expect(2).Error,
            StringComparison.Ordinal);
        File.Delete(folder["in/rules.yaml"]);
        Tool.Run("import", folder["in"], "--into", folder.Data).Expect(0);
    }
}
