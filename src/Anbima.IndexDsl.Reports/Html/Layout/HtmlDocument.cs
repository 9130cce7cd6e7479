using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Anbima.IndexDsl.Data.Writing;
using Fluid;

namespace Anbima.IndexDsl.Reports.Html.Layout;

/// <summary>
/// Pages as one HTML file that needs nothing else. Its policy lets in its own style and script, by their hashes, and no request.
/// </summary>
internal sealed record HtmlDocument(string Title, IReadOnlyList<Page> Pages, PageLanguage Words, bool IsSynthetic)
{
    /// <summary>Refuses a name that a browser would not open as a page, so that a slip cannot overwrite rules or data.</summary>
    public static string CheckPath(string path) => Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm" ? path
        : throw new IndexDslException("H001", $"--out takes the name of an HTML file, not '{path}'", "end the name with .html");

    public void WriteTo(string path)
    {
        var html = Encoding.UTF8.GetBytes(Render());
        using var staged = new StagedFiles();
        staged.Create(path).Write(html);
        staged.Commit();
    }

    public string Render()
    {
        var (style, script) = (TemplateFiles.Read("report.css"), TemplateFiles.Read("report.js"));
        var synthetic = Words.Of("Synthetic data: these numbers are made up", "Dados sintéticos: estes números são fictícios");
        var document = new TemplateFields
        {
            { "title", Title }, { "language", Words.Tag }, { "style", style }, { "script", script },
            { "style_hash", Hash(style) }, { "script_hash", Hash(script) },
            { "contents", Words.Of("Contents", "Conteúdo") },
            { "synthetic", IsSynthetic ? synthetic : null },
            {
                "disclaimer", Words.Of(
                    "Computed by indexdsl from rule files. These numbers are not official, and this is not investment advice.",
                    "Calculado pelo indexdsl a partir de arquivos de regras. "
                    + "Estes números não são oficiais nem são recomendação de investimento.")
            },
            { "pages", Pages.Select(page => page.Describe(Words)) },
        };
        var options = new TemplateOptions { FileProvider = new TemplateFiles() };
        var context = new TemplateContext(options).SetValue("document", document.Value);
        return new FluidParser().Parse(TemplateFiles.Read("document.liquid")).Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static string Hash(string text) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
