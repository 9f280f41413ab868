using System.IO.Ports;
using HeartSynth.Core.Link;
using Microsoft.Win32.SafeHandles;

namespace HeartSynth.Device.Serial;

/// <summary>A serial port, with its many failures turned into messages that say what to do.</summary>
internal sealed class SerialLine : IVestLine
{
    private readonly SerialPort _port;
    private readonly SafeFileHandle? _claim;

    private SerialLine(SerialPort port, SafeFileHandle? claim)
    {
        _port = port;
        _claim = claim;
    }

    public string Name => _port.PortName;

    public long NowMs => Environment.TickCount64;

    public static SerialLine Open(string name)
    {
        SafeFileHandle? claim = OperatingSystem.IsWindows() ? null : Claim(name);
        SerialPort? port = null;
        try
        {
            port = new SerialPort(name, Protocol.BaudRate) { ReadTimeout = 2000, WriteTimeout = 2000, ReadBufferSize = 1 << 16 };
            port.Open();
            return new SerialLine(port, claim);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            port?.Dispose();
            claim?.Dispose();

            // Windows says "access denied" of a port that is in use.
            throw e is UnauthorizedAccessException ? Busy(name)
                : Missing($"{name} does not open as a serial port ({e.Message.TrimEnd('.')})");
        }
    }

    public void Write(byte[] bytes) => Guard(() =>
    {
        _port.Write(bytes, 0, bytes.Length);
        return 0;
    });

    // Polled, because a SerialPort read that times out just as bytes arrive can lose them.
    public int Read(byte[] buffer, int timeoutMs) => Guard(() =>
    {
        for (long deadlineMs = NowMs + timeoutMs; _port.BytesToRead == 0; Thread.Sleep(1))
        {
            if (NowMs >= deadlineMs)
            {
                return 0;
            }
        }

        return _port.Read(buffer, 0, buffer.Length);
    });

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A port whose adapter has been pulled out cannot be flushed, and is closed all the same.
        }

        _claim?.Dispose();
    }

    /// <summary>SerialPort reports a missing, a busy and a forbidden port alike, and lets root open one that is in use.</summary>
    private static SafeFileHandle Claim(string name)
    {
        SafeFileHandle handle = Libc.OpenTerminal(name, out int error) ?? throw error switch
        {
            Libc.Busy => Busy(name),
            Libc.AccessDenied or Libc.NotPermitted => new VestException(VestFault.PortForbidden,
                $"You are not allowed to use {name}. Join the group that owns it (on most Linux systems `sudo usermod -aG dialout $USER`), "
                + "then log out and in."),
            _ => Missing($"There is no serial port {name}"),
        };
        VestException? problem =
            !Libc.IsTerminal(handle) ? Missing($"{name} is not a serial port") : !Libc.TryLock(handle) ? Busy(name) : null;
        if (problem is not null)
        {
            handle.Dispose();
            throw problem;
        }

        return handle;
    }

    private static VestException Missing(string what) => new(VestFault.PortMissing,
        $"{what}. Plug the vest's cable in and pick a port from `device list`, or use `--port virtual`.");

    private static VestException Busy(string name) => new(VestFault.PortBusy,
        $"Another program is using {name}. Close it (the clinic, a serial monitor or an IDE) and try again.");

    private int Guard(Func<int> action)
    {
        try
        {
            return action();
        }
        catch (Exception e) when (e is IOException or InvalidOperationException or UnauthorizedAccessException or TimeoutException
            or OperationCanceledException)
        {
            throw LinkClient.Disconnected(Name, e);
        }
    }
}
