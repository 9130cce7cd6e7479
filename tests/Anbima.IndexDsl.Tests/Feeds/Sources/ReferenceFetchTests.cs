namespace Anbima.IndexDsl.Tests.Feeds.Sources;

/// <summary>Real replies, each served at its source's address.</summary>
public sealed class ReferenceFetchTests : IDisposable
{
    private readonly TempFolder temp = new();
    private readonly LoopbackServer server = new();

    public void Dispose()
    {
        server.Dispose();
        temp.Dispose();
    }

    [ReferenceTheory]
    [InlineData("raw/2025-02-11/ms250211.txt", "ms250211", "2025-02-11", "bond_quotes")]
    [InlineData("raw/2025-02-11/db250211.txt", "db250211", "2025-02-11", "debenture_quotes")]
    [InlineData("raw/2025-02-11/ima_completo.txt", "ima_completo", "2025-02-11", "bond_quantities")]
    [InlineData("raw/2025-02-11/indicadores.xls", "indicadores.xls", "2025-02-12", "vna_anchors")]
    [InlineData("raw/ima-quantidade-mercado-2026-02-04.html", "ima-quantidade", "2026-02-04", "bond_quantities")]
    [InlineData("raw/CurvaZero_2026-07-09.csv", "CZ-down", "2026-07-09", "curves")]
    [InlineData("raw/snd-debentures-2026-07-01.csv", "caracteristicas", "2026-07-01", "debenture_quantities")]
    [InlineData("raw/IMAB-HISTORICO.xls", "/IMAB-HISTORICO", "2025-02-11", "published")]
    [InlineData("raw/IDAGERAL-HISTORICO.xls", "/IDAGERAL-HISTORICO", "2025-02-11", "published")]
    [InlineData("raw/IDKAPRE1A-HISTORICO.xls", "/IDKAPRE1A-HISTORICO", "2025-02-11", "published")]
    [InlineData("downloads/VNA_301026.txt", "vna-down", "2026-10-30", "vna")]
    [InlineData("downloads/ima_sh_20261106.txt", "ima-sh-down", "2026-11-06", "published")]
    [InlineData("downloads/IDkA_2018-05-09.csv", "IDkA-down", "2018-05-09", "vertices")]
    [InlineData("downloads/treasury_auction_2025-10-23.json", "api-leiloes", "2025-10-23", "offerings")]
    [InlineData("downloads/sgs_1178.json", "dataInicial=01%2F01%2F2020", "2025-01-31", "selic")]
    public void A_real_reply_is_kept_to_the_byte_and_imported(string file, string address, string day, string table)
    {
        Assert.DoesNotContain("error", Fetch(file, address, day).Error, StringComparison.Ordinal);

        var kept = Assert.Single(Directory.GetFiles(temp["data/raw"], "*", SearchOption.AllDirectories));
        Assert.Equal(File.ReadAllBytes(ReferenceData.Path(file)), File.ReadAllBytes(kept));
        Assert.NotEmpty(Csv.Read(temp[$"data/{table}.csv"]));
    }

    [ReferenceTheory]
    [InlineData("downloads/no-data/ima_sh_no_data_stub.txt", "ima-sh-down")]
    [InlineData("downloads/no-data/vna_no_data.txt", "vna-down")]
    public void A_sources_own_words_for_no_data_are_no_failure(string file, string address)
    {
        Fetch(file, address, "2025-02-11").Expect(1);

        Assert.Equal((1, false), (server.Count(address), Directory.Exists(temp["data"])));
    }

    private Outcome Fetch(string file, string address, string day)
    {
        server.Serve(address, new Reply(200) { Path = ReferenceData.Path(file) });
        return Tool.Run("fetch", "--base-url", server.Url, "--into", temp["data"], "--from", day, "--to", day);
    }
}
