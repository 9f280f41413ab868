using System.CommandLine;
using HeartSynth.Cli.Common;
using HeartSynth.Device;
using HeartSynth.Device.Serial;

namespace HeartSynth.Cli.Vest;

internal static class ListCommand
{
    public static Command Create()
    {
        Option<bool> json = SharedOptions.Json();
        var command = new Command("list", "List the serial ports that a vest may be on, USB adapters first. None is opened.") { json };
        command.SetAction(parsed =>
        {
            PortInfo[] ports = [.. SerialPorts.List(), new(VestInfo.VirtualBoard, "a simulated vest, inside this program")];
            foreach (PortInfo port in ports)
            {
                if (parsed.GetValue(json))
                {
                    JsonLines.Write(new { Port = port.Name, port.Adapter });
                }
                else
                {
                    Console.WriteLine($"{port.Name.PadRight(ports.Max(other => other.Name.Length))}  {port.Adapter}".TrimEnd());
                }
            }

            if (ports.Length == 1)
            {
                Terminal.Warn("This computer shows no serial port. Plug the vest's cable in.");
            }
        });
        return command;
    }
}
