using System.Globalization;
using System.Text;

namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>Small files in ANBIMA's formats, with made-up figures, for Tuesday 2024-03-12 unless another day is given.</summary>
internal static class MadeUpFiles
{
    // At a rate of zero an NTN-B's quotation is its flows' sum: 114.7815 with five coupons, 132.5193 with eleven. The VNA is 4200.123456.
    public static string Prices(string day = "20240312") => $"""
        Made-up prices

        Titulo@Data Referencia@Codigo SELIC@Data Base/Emissao@Data Vencimento@Tx. Compra@Tx. Venda@Tx. Indicativas@PU@Criterio
        LTN@{day}@100000@20230106@20250101@10,1@9,9@10,0123@925,5@Calculado
        LTN@{day}@100000@20230106@20270101@10,6@10,4@10,5@750,25@Calculado
        NTN-B@{day}@760199@20000715@20260815@--@--@0@4820,964704@Calculado
        NTN-B@{day}@760199@20000715@20290515@--@--@0@5565,974203@Calculado
        LFT@{day}@210100@20000701@20270301@--@--@0@14500,654321@Calculado

        """;

    /// <summary>NTN-B 2029-05-15 is migrating: a quarter of its 8 million is in IMA-B 5.</summary>
    public static string Portfolios(string day = "12/03/2024", bool withLongLtn = true)
    {
        (string Index, string Bond, double Price, double Units)[] parts =
        [
            ("IRF-M", "LTN@01/01/2025@10,0123", 925.5, 100_000_004),
            ("IRF-M", "LTN@01/01/2027@10,5000", 750.25, withLongLtn ? 50_000_000 : 0),
            ("IMA-B 5", "NTN-B@15/08/2026@0,0000", 4820.964704, 20_000_003),
            ("IMA-B 5", "NTN-B@15/05/2029@0,0000", 5565.974203, 2_000_000),
            ("IMA-B 5+", "NTN-B@15/05/2029@0,0000", 5565.974203, 6_000_000),
            ("IMA-S", "LFT@01/03/2027@0,0000", 14500.654321, 9_000_001),
        ];
        var held = parts.Where(part => part.Units > 0).ToList();
        held.AddRange(
            [.. held.GroupBy(part => part.Bond, (bond, all) => ("IMA-GERAL", bond, all.First().Price, all.Sum(part => part.Units)))]);
        var rows = held.Select(row => string.Create(CultureInfo.InvariantCulture,
            $"2@{day}@{row.Index}@{row.Bond}@{row.Price:F6}@0,000000@{row.Units / 1000:F2}@{row.Units * row.Price / 1000:F0}@" +
            $"{100 * row.Units * row.Price / held.Where(other => other.Index == row.Index).Sum(other => other.Units * other.Price):F2}\n")
                .Replace('.', ','));
        return $"""
            0@Made-up indices
            1@TOTAIS
            1@Data de Referência@INDICE@Número Índice@Variação Diária(%)@Duration(d.u.)@Carteira a Mercado(R$ mil)@PMR
            1@{day}@IRF-M@17000,12345600@0,0412@350@130062504@511,234567
            1@{day}@IMA-GERAL@8000,50000000@-0,0100@420@401515000@700,5

            2@COMPOSIÇÃO DE CARTEIRA
            2@Data de Referência@INDICE@Títulos@Data de Vencimento@Taxa Indicativa (% a.a.)@PU (R$)@PU de Juros (R$)@Quantidade (1.000 títulos)@Carteira a Mercado (R$ mil)@Peso (%)
            {string.Concat(rows)}
            """;
    }

    public const string Summary = """
        TOTAIS - QUADRO RESUMO
        Índice;Data de Referência;Número Índice;Variação Diária(%);Duration(d.u.);Número de<BR>Operações *;PMR
        IRF - M;12/03/2024;17.000,123456;0,0412;350;1.200;511
        IMA-GERAL ex-C;12/03/2024;7.900,250000;--;1.008;--;1.008

        """;

    public const string Xml = """
        <?xml version='1.0' encoding='ISO-8859-1' ?>
        <IMA><FAMILIA INDICE='IMA-S'>
          <TOTAIS DT_REF='12/03/2024'><TOTAL T_Indice='7' T_Num_Indice='6500,5' T_Duration='1' T_PMR='1' T_Yield='--' /></TOTAIS>
          <CARTEIRAS DT_REF='12/03/2024'>
            <CARTEIRA C_Titulo='LFT' C_Data_Vencimento='01/03/2027' C_Taxa='0,0000' C_PU='14500,654321' C_Quantidade='9000,00' C_Pi_Qi='130505903' C_Peso='100,00' />
          </CARTEIRAS>
        </FAMILIA></IMA>

        """;

    public static string Page(string day = "27/02/2024") => $"""
        <html><body><table><tr><td><table>
        <tr><td><b>&nbsp;Quantidade em Mercado - IRF-M</b></td><td>&nbsp;{day}</td></tr>
        <tr><td><table><tr><th>Título<th>Data de<BR>Vencimento<th>Quantidade em Mercado<br>(1.000 Títulos)<th>Status do Titulo</tr>
        <tr><td colspan=4></td></tr>
        <tr><td>LTN</td><td>01/01/2025</td><td>100.000,005</td><td>Participante Definitivo</td></tr>
        <tr><td>LTN</td><td>01/07/2030</td><td>1.008,000</td><td>Não Participante</td></tr>
        </table></td></tr></table></td></tr></table></body></html>

        """;

    public static string Curves(string day = "12/03/2024") => $"""
        {day};Beta 1;Beta 2;Beta 3;Beta 4;Lambda 1;Lambda 2
        PREFIXADOS;0,11;-3,5E-03;-0,02;3,25E-02;1,5;0,5
        IPCA;6,5E-02;0,01;-0,02;0,04;2,5;0,4

        Vertices;ETTJ IPCA;ETTJ PREF;Inflação Implícita
        1.008;6,1;10,9;4,5

        """;

    public static string Debentures(string price = "1010,5") => $"""
        Made-up prices

        Código@Nome@Repac./  Venc.@Índice/ Correção@Taxa Indicativa@PU@Duration@Referência NTN-B
        FAKE11@FICÇÃO "UM S.A. (*) (**)@02/10/2030@DI + 1,6%@1,4633@{price}@756,71@
        FAKE12@=FICTION, TWO@15/06/2035@108,5% do DI@--@990,25@N/D@
        FAKE13@FICTION THREE@15/06/2031@IPCA + 5%@--@N/D@N/D@15/08/2030

        """;

    public const string Registry = """
        "Codigo do Ativo","Empresa","Data de Vencimento","Quantidade Emitida","Quantidade em Mercado","Valor Nominal na Emissao","Data Ult. VNA","indice","CNPJ","Deb. Incent. (Lei 12.431)"
        "FAKE11","FICÇÃO UM S.A.","02/10/2030","200000","000000150000","1000,5","11/03/2024","DI","123000199","N"
        "FAKE21","FICTION FOREVER","01/01/9999","10","000000000010","1000","01/02/2024","IPCA","00000456000100","S"
        "FAKE31","FICTION ABROAD","01/01/2030","10","000000000010","1000","01/02/2024","DOLAR","00000789000100","N"

        """;

    // 6458.48 is four times the IPCA's number at the NTN-B's base.
    public static string Indicators(string day = "12/03/2024") => $"""
        Data e Hora da Última Atualização: {day} - 09:29 h;;
        IPCA (fev/24)6;Número Índice;6458,48
        ;Var % no mês;0,83
        IPCA1;Projeção (mar/24);0,25

        """;

    public static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text.ReplaceLineEndings("\r\n"));

    /// <summary>Saves a file as ANBIMA serves it.</summary>
    public static string Raw(this TempFolder temp, string name, string text)
    {
        File.WriteAllBytes(temp[name], Bytes(text));
        return temp[name];
    }

    /// <summary>Every file under a folder, hidden ones too, with its bytes.</summary>
    public static Dictionary<string, string> Snapshot(string folder) => Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(folder, file), file => Encoding.Latin1.GetString(File.ReadAllBytes(file)));
}
