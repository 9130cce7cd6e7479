using System.CommandLine;
using Anbima.IndexDsl.Data.Writing;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli;

/// <summary><c>--format</c> and <c>--locale</c>, for a command that prints rows. The first of the formats is the default.</summary>
internal sealed class FormatArguments(string description, params string[] formats)
{
    private readonly Option<string?> format = Arguments.Choice("--format", description, formats);
    private readonly Option<string?> locale = Arguments.Locale("pt-BR writes CSV as a Brazilian Excel reads it.");

    public void AddTo(Command command)
    {
        command.Add(format);
        command.Add(locale);
    }

    public OutputLocale Locale(ParseResult parsed) => Arguments.LocaleOf(parsed.GetValue(locale));

    public bool IsParquet(ParseResult parsed) => parsed.GetValue(format) == "parquet";

    /// <summary>A writer to standard output; null where a table for people is wanted.</summary>
    public RowWriter? Writer(ParseResult parsed, Terminal terminal) => (parsed.GetValue(format) ?? formats[0]) switch
    {
        "csv" => new CsvRowWriter(terminal.Out, Locale(parsed)),
        "json" => new JsonRowWriter(terminal.Out),
        "parquet" => ParquetRowWriter.To(terminal.OutBytes
            ?? throw new IndexDslException("C001", "Parquet is not text, and cannot be shown",
                "send it to a file, as with > FILE.parquet")),
        _ => null,
    };
}
