// UDP packets with Poisson arrivals cross one ns-3 point-to-point link; each packet's delay is printed in milliseconds.
//
//   g++ -O2 -std=c++17 examples/ns3/link.cc -o link -lns3-core -lns3-network -lns3-internet -lns3-point-to-point -lns3-traffic-control
//   halfwidth run -- ./link "--RngRun={replication}"
//
// A frame takes 1 ms to send and 2 ms to cross, so this is an M/D/1 queue: at load 0.8 the mean delay is 5 ms.

#include <cstdio>
#include <deque>

#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/network-module.h>
#include <ns3/point-to-point-module.h>

using namespace ns3;

namespace {

constexpr uint16_t port = 9;
constexpr uint32_t payloadBytes = 970; // 1,000 with the UDP, IP and PPP headers

std::deque<Time> sentAt;

void Send(Ptr<Socket> socket, Ptr<ExponentialRandomVariable> gap)
{
    sentAt.push_back(Simulator::Now());
    socket->Send(Create<Packet>(payloadBytes));
    Simulator::Schedule(Seconds(gap->GetValue()), &Send, socket, gap);
}

void Receive(Ptr<Socket> socket)
{
    while (socket->Recv()) {
        std::printf("delay %.6f\n", (Simulator::Now() - sentAt.front()).GetSeconds() * 1000);
        sentAt.pop_front();
    }
}

} // namespace

int main(int argc, char* argv[])
{
    double load = 0.8;
    CommandLine arguments;
    arguments.AddValue("load", "Share of the link's capacity that is offered", load);
    arguments.Parse(argc, argv);

    NodeContainer nodes(2);
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("8Mbps"));
    link.SetChannelAttribute("Delay", StringValue("2ms"));
    link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("1000000p"));
    NetDeviceContainer devices = link.Install(nodes);
    InternetStackHelper().Install(nodes);
    Ipv4InterfaceContainer addresses = Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices);

    Ptr<Socket> sink = Socket::CreateSocket(nodes.Get(1), UdpSocketFactory::GetTypeId());
    sink->Bind(InetSocketAddress(Ipv4Address::GetAny(), port));
    sink->SetRecvCallback(MakeCallback(&Receive));

    Ptr<Socket> source = Socket::CreateSocket(nodes.Get(0), UdpSocketFactory::GetTypeId());
    source->Connect(InetSocketAddress(addresses.GetAddress(1), port));
    auto gap = CreateObjectWithAttributes<ExponentialRandomVariable>("Mean", DoubleValue(0.001 / load));
    Simulator::Schedule(Seconds(gap->GetValue()), &Send, source, gap);
    Simulator::Run();
}
