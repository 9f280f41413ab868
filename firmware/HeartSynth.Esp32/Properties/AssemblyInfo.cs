using System.Reflection;
using HeartSynth.Firmware;

[assembly: AssemblyVersion(FirmwareVersion.Text + ".0")]
