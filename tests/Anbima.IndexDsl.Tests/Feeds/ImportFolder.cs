namespace Anbima.IndexDsl.Tests.Feeds;

/// <summary>A folder of downloads, with the data folder that they are imported into.</summary>
internal sealed class ImportFolder : TempFolder
{
    public string Data => this["data"];

    public Outcome Import(string name, string text, params string[] more) =>
        Tool.Run(["import", this.Raw(name, text), "--into", Data, .. more]);

    /// <summary>A table's rows, in order of their text.</summary>
    public string[] Rows(string table) => [.. File.ReadAllLines(this[$"data/{table}.csv"]).Skip(1).Order(StringComparer.Ordinal)];
}
