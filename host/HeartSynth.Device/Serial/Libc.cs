using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace HeartSynth.Device.Serial;

/// <summary>What .NET does not offer for terminals, on Linux and macOS.</summary>
internal static class Libc
{
    public const int NotPermitted = 1;
    public const int AccessDenied = 13;
    public const int Busy = 16;
    public const short Readable = 1;
    public const short Writable = 4;

    /// <summary>O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC.</summary>
    public static int TerminalFlags => OperatingSystem.IsMacOS() ? 0x2 | 0x20000 | 0x4 | 0x1000000 : 0x2 | 0x100 | 0x800 | 0x80000;

    /// <summary>Null on failure, with the cause in <paramref name="error"/>.</summary>
    public static SafeFileHandle? OpenTerminal(string path, out int error)
    {
        int descriptor = open(Encoding.UTF8.GetBytes(path + '\0'), TerminalFlags);
        error = descriptor < 0 ? Marshal.GetLastPInvokeError() : 0;
        return descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
    }

    public static bool IsTerminal(SafeFileHandle handle) => isatty(Descriptor(handle)) == 1;

    /// <summary>LOCK_EX | LOCK_NB, the lock that serial programs take by custom.</summary>
    public static bool TryLock(SafeFileHandle handle) => flock(Descriptor(handle), 2 | 4) == 0;

    public static bool Wait(SafeFileHandle handle, short events, int timeoutMs)
    {
        var request = new PollRequest { Descriptor = Descriptor(handle), Events = events };
        return poll(ref request, 1, timeoutMs) > 0 && (request.Returned & events) != 0;
    }

    public static int Descriptor(SafeFileHandle handle) => (int)handle.DangerousGetHandle();

    [DllImport("libc", SetLastError = true)]
    public static extern int grantpt(int descriptor);

    [DllImport("libc", SetLastError = true)]
    public static extern int unlockpt(int descriptor);

    [DllImport("libc", SetLastError = true)]
    public static extern int ptsname_r(int descriptor, byte[] name, nint length);

    [DllImport("libc", SetLastError = true)]
    public static extern int tcgetattr(int descriptor, byte[] attributes);

    [DllImport("libc", SetLastError = true)]
    public static extern int tcsetattr(int descriptor, int when, byte[] attributes);

    [DllImport("libc")]
    public static extern void cfmakeraw(byte[] attributes);

    [DllImport("libc")]
    public static extern nint read(int descriptor, ref byte buffer, nint count);

    [DllImport("libc")]
    public static extern nint write(int descriptor, in byte buffer, nint count);

    [DllImport("libc")]
    public static extern int ioctl(int descriptor, nuint request);

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc")]
    private static extern int isatty(int descriptor);

    [DllImport("libc")]
    private static extern int flock(int descriptor, int operation);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int timeoutMs);

    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Returned;
    }
}
