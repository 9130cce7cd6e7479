namespace Anbima.IndexDsl.Cli;

internal static class ExitCode
{
    public const int Fine = 0;

    /// <summary>The command ran and found something: an error in a rule file, a failed test, a difference.</summary>
    public const int Found = 1;

    public const int CouldNotRun = 2;
}
