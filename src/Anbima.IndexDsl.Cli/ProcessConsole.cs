using System.Runtime.InteropServices;
using System.Text;
using Anbima.IndexDsl.Reports;

namespace Anbima.IndexDsl.Cli;

/// <summary>The process's standard output and error. A Windows console is shared with the shell, and is left as it was found.</summary>
internal sealed class ProcessConsole : IDisposable
{
    private const int StandardOutput = -11;
    private const uint TakesEscapes = 4;

    private uint? modeBefore;

    public ProcessConsole()
    {
        // UTF-16 is the one encoding for which .NET does not change the console's code page: it writes the characters themselves.
        if (OperatingSystem.IsWindows())
            Console.OutputEncoding = Encoding.Unicode;
        var (outIsScreen, errorIsScreen) = (!Console.IsOutputRedirected, !Console.IsErrorRedirected);
        var output = Console.OpenStandardOutput();
        Terminal = new Terminal(
            new StreamWriter(output, EncodingOf(outIsScreen), 1 << 16) { NewLine = "\n" },
            new StreamWriter(Console.OpenStandardError(), EncodingOf(errorIsScreen)) { NewLine = "\n", AutoFlush = true })
        {
            OutBytes = outIsScreen ? null : output,
            HasColour = outIsScreen && WantsColour && (!OperatingSystem.IsWindows() || EnableEscapes()),
            ErrorIsScreen = errorIsScreen,
        };
    }

    public Terminal Terminal { get; }

    private static bool WantsColour =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public void Dispose()
    {
        Terminal.Dispose();
        if (modeBefore is { } mode)
            SetConsoleMode(GetStdHandle(StandardOutput), mode);
    }

    private static Encoding EncodingOf(bool isScreen) => isScreen && OperatingSystem.IsWindows()
        ? new UnicodeEncoding(bigEndian: false, byteOrderMark: false)
        : new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    private static extern bool SetConsoleMode(nint console, uint mode);

    /// <summary>An old console refuses, and would show the escapes as text.</summary>
    private bool EnableEscapes()
    {
        var console = GetStdHandle(StandardOutput);
        if (!GetConsoleMode(console, out var mode) || !SetConsoleMode(console, mode | TakesEscapes))
            return false;
        modeBefore = mode;
        return true;
    }
}
