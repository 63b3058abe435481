// M/M/1 at load 0.9 on ns-3's scheduler and random variables.
#include <ns3/core-module.h>

#include <deque>
#include <iostream>

using namespace ns3;

static Ptr<ExponentialRandomVariable> chance;
static std::deque<Time> queue;
static Time totalWait;
static long toCome, served;
static bool isBusy;

static void ServeNext() {
    isBusy = !queue.empty();
    if (!isBusy) return;
    totalWait += Simulator::Now() - queue.front();
    queue.pop_front();
    served++;
    Simulator::Schedule(Seconds(chance->GetValue(1, 0)), ServeNext);
}

static void Arrive() {
    queue.push_back(Simulator::Now());
    if (--toCome > 0) Simulator::Schedule(Seconds(chance->GetValue(1 / 0.9, 0)), Arrive);
    if (!isBusy) ServeNext();
}

int main(int, char** argv) {
    toCome = std::atol(argv[1]);
    chance = CreateObject<ExponentialRandomVariable>();
    Simulator::ScheduleNow(Arrive);
    Simulator::Run();
    std::cout << "mean wait " << totalWait.GetSeconds() / served << "\n";
}
