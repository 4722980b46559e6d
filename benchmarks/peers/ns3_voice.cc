// Times ns-3 on voice calls that send evenly spaced cells into one link. `benchmarks/run peers` compiles and calls this.
//
// It is the least that ns-3 needs for the job: the calls hand their packets straight to one SimpleNetDevice, with no
// application, socket, protocol stack, receiver or tracing. All of it is simulated; nothing touches a real network.

#include <chrono>
#include <cmath>
#include <cstdio>
#include <deque>
#include <vector>

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/version-defines.h"

using namespace ns3;

namespace {

constexpr uint32_t CELL_BYTES = 48;
constexpr int BATCHES = 30;
constexpr double STUDENT_T = 2.045;  // For a 95% interval from that many batches.

struct Link {
    Ptr<SimpleNetDevice> device = CreateObject<SimpleNetDevice>();
    Address destination = Mac48Address::Allocate();
    double offered = 0;
    double lost = 0;

    Link(double capacity, uint32_t buffer) {
        device->SetChannel(CreateObject<SimpleChannel>());
        device->SetAttribute("DataRate", DataRateValue(DataRate(std::llround(capacity * CELL_BYTES * 8))));
        // The buffer counts the cell in service, which has left the device's queue.
        device->GetQueue()->SetMaxSize(QueueSize(PACKETS, buffer - 1));
    }

    void Offer() {
        offered++;
        lost += !device->Send(Create<Packet>(CELL_BYTES), destination, 0);
    }
};

// A call sends a cell whenever it has talked for one spacing, and keeps the part that it has made through a silence.
class Call {
  public:
    Call(Link& link, double peak, double onPeriod, double offPeriod)
        : link(link), spacing(Seconds(1 / peak)), onPeriod(onPeriod), offPeriod(offPeriod) {
        Simulator::Schedule(Draw(offPeriod), &Call::Send, this);
    }

  private:
    Time Draw(double mean) { return Seconds(random->GetValue(mean, 0)); }

    void Send() {
        link.Offer();
        Time wait = spacing;
        for (talkLeft -= spacing; talkLeft.IsStrictlyNegative(); talkLeft += Draw(onPeriod)) {
            wait += Draw(offPeriod);
        }
        Simulator::Schedule(wait, &Call::Send, this);
    }

    Link& link;
    Ptr<ExponentialRandomVariable> random = CreateObject<ExponentialRandomVariable>();
    Time spacing;
    double onPeriod;
    double offPeriod;
    Time talkLeft = Draw(onPeriod);
};

void RunFor(double seconds) {
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
}

}  // namespace

int main(int argc, char** argv) {
    std::string scheduler;
    uint32_t count = 0, buffer = 0;
    double peak = 0, onPeriod = 0, offPeriod = 0, capacity = 0, duration = 0;
    CommandLine line;
    line.AddValue("scheduler", "Map, Heap, List, Calendar or PriorityQueue", scheduler);
    line.AddValue("calls", "the number of calls", count);
    line.AddValue("peak", "a call's cells per second while it talks", peak);
    line.AddValue("on", "the mean talkspurt in seconds", onPeriod);
    line.AddValue("off", "the mean silence in seconds", offPeriod);
    line.AddValue("capacity", "the link's cells per second", capacity);
    line.AddValue("buffer", "in cells, with the one in service", buffer);
    line.AddValue("duration", "the seconds to simulate, after the warm-up", duration);
    line.Parse(argc, argv);

    Simulator::SetScheduler(ObjectFactory("ns3::" + scheduler + "Scheduler"));
    Link link(capacity, buffer);
    std::deque<Call> calls;
    for (uint32_t i = 0; i < count; i++) {
        calls.emplace_back(link, peak, onPeriod, offPeriod);
    }
    RunFor(20 * (onPeriod + offPeriod));

    std::vector<std::pair<double, double>> batches;
    double offered = 0, lost = 0;
    auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < BATCHES; i++) {
        link.offered = link.lost = 0;
        RunFor(duration / BATCHES);
        batches.emplace_back(link.offered, link.lost);
        offered += link.offered;
        lost += link.lost;
    }
    std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    Simulator::Destroy();

    double loss = lost / offered, squares = 0;
    for (auto [batchOffered, batchLost] : batches) {
        squares += std::pow(batchLost - loss * batchOffered, 2);
    }
    std::printf("version: ns-3.%d, SimpleNetDevice\n", NS3_VERSION_MINOR);
    std::printf("values: %.17g\n", loss);
    std::printf("half-width: %.17g\n", STUDENT_T * std::sqrt(squares * BATCHES / (BATCHES - 1)) / offered);
    std::printf("cells: %.0f\nseconds: %.17g\n", offered, elapsed.count());
}
