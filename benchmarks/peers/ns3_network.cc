// Times ns-3 on on-off sources of packets over links with priorities. `benchmarks/run peers` compiles and calls this.
//
// It is the least that ns-3 needs for the job: each link is a pair of SimpleNetDevices, with no application, socket,
// protocol stack or tracing. All of it is simulated; nothing touches a real network.
//
// The file named by --network has a line for each link and each class, in bytes and seconds:
//   link CAPACITY LATENCY QUEUES BUFFER...                     the queues in order of priority
//   flow COUNT PEAK ON OFF SIZES (SIZE SHARE)... HOPS (LINK QUEUE)...
// It prints the loss, the mean delay and the 0.99 quantile of the delay of each class, end to end.

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <deque>
#include <fstream>
#include <vector>

#include "ns3/core-module.h"
#include "ns3/network-module.h"
#include "ns3/version-defines.h"

using namespace ns3;

namespace {

constexpr int BATCHES = 30;
constexpr double STUDENT_T = 2.045;  // For a 95% interval from that many batches.
constexpr double BIN_SECONDS = 1e-6;
constexpr double QUANTILE = 0.99;

struct Journey : Tag {
    struct Fields {
        int64_t sent;
        uint16_t flow, hop;
    } fields{};

    static TypeId GetTypeId() {
        static TypeId id = TypeId("Journey").SetParent<Tag>().AddConstructor<Journey>();
        return id;
    }
    TypeId GetInstanceTypeId() const override { return GetTypeId(); }
    uint32_t GetSerializedSize() const override { return sizeof fields; }
    void Serialize(TagBuffer to) const override { to.Write(reinterpret_cast<const uint8_t*>(&fields), sizeof fields); }
    void Deserialize(TagBuffer from) override { from.Read(reinterpret_cast<uint8_t*>(&fields), sizeof fields); }
    void Print(std::ostream&) const override {}
};

// ns-3's PrioQueueDisc sits above a device's own queue, whose packet a higher priority cannot pass. This is that queue.
struct PriorityQueue : Queue<Packet> {
    std::vector<std::deque<Iterator>> bands;
    size_t nextBand = 0;

    bool Enqueue(Ptr<Packet> packet) override {
        return DoEnqueue(GetContainer().end(), packet, bands[nextBand].emplace_back());
    }
    Ptr<Packet> Dequeue() override {
        for (auto& band : bands) {
            if (!band.empty()) {
                Iterator first = band.front();
                band.pop_front();
                return DoDequeue(first);
            }
        }
        return nullptr;
    }
    Ptr<Packet> Remove() override { return Dequeue(); }
    Ptr<const Packet> Peek() const override { return nullptr; }
};

struct Counts {
    double offered = 0, lost = 0, carried = 0, delay = 0;
    std::vector<double> bins;

    void Add(const Counts& other) {
        offered += other.offered, lost += other.lost, carried += other.carried, delay += other.delay;
        bins.resize(std::max(bins.size(), other.bins.size()));
        for (size_t bin = 0; bin < other.bins.size(); bin++) {
            bins[bin] += other.bins[bin];
        }
    }

    std::array<double, 3> Values() const {
        size_t bin = 0;
        double left = QUANTILE * carried;
        for (; left > bins[bin]; bin++) {
            left -= bins[bin];
        }
        return {lost / offered, delay / carried, (bin + left / bins[bin]) * BIN_SECONDS};
    }
};

struct Flow {
    uint32_t count;
    double peak, onPeriod, offPeriod;
    std::vector<std::pair<uint32_t, double>> sizes;
    std::vector<std::pair<size_t, size_t>> route;
    Counts counts;
};

struct Link {
    Ptr<SimpleNetDevice> sender = CreateObject<SimpleNetDevice>();
    Ptr<PriorityQueue> queue = CreateObject<PriorityQueue>();
    Time latency;
    std::vector<double> room;  // A packet takes its room until its last bit is sent.
};

std::deque<Link> links;
std::deque<Flow> flows;
double packets = 0;

void Arrive(Ptr<Packet> packet, Journey::Fields at) {
    Flow& flow = flows[at.flow];
    if (at.hop == flow.route.size()) {
        double delay = (Simulator::Now() - TimeStep(at.sent)).GetSeconds();
        size_t bin = delay / BIN_SECONDS;
        flow.counts.bins.resize(std::max(flow.counts.bins.size(), bin + 1));
        flow.counts.bins[bin]++, flow.counts.carried++, flow.counts.delay += delay;
        return;
    }
    auto [index, band] = flow.route[at.hop];
    Link& link = links[index];
    if (link.room[band] < packet->GetSize()) {
        flow.counts.lost += packet->GetSize();
        return;
    }
    Journey journey;
    journey.fields = at;
    packet->AddPacketTag(journey);
    link.room[band] -= packet->GetSize();
    link.queue->nextBand = band;
    link.sender->Send(packet, Mac48Address::GetBroadcast(), 0);
}

bool Sent(Ptr<NetDevice>, Ptr<const Packet> received, uint16_t, const Address&) {
    Ptr<Packet> packet = ConstCast<Packet>(received);
    Journey journey;
    packet->RemovePacketTag(journey);
    auto [index, band] = flows[journey.fields.flow].route[journey.fields.hop++];
    links[index].room[band] += packet->GetSize();
    if (links[index].latency.IsZero()) {
        Arrive(packet, journey.fields);
    } else {
        Simulator::Schedule(links[index].latency, &Arrive, packet, journey.fields);
    }
    return true;
}

// A source sends a packet when it has made all of it, and keeps the part that it has made through a silence.
class Source {
  public:
    explicit Source(uint16_t index) : index(index), flow(flows[index]) { Make(Draw(flow.offPeriod)); }

  private:
    Time Draw(double mean) { return Seconds(exponential->GetValue(mean, 0)); }

    void Make(Time wait) {
        auto size = flow.sizes.begin();
        for (double left = flow.sizes.size() > 1 ? uniform->GetValue() : 0;
             size + 1 != flow.sizes.end() && left > size->second; size++) {
            left -= size->second;
        }
        Time making = Seconds(size->first / flow.peak);
        for (onLeft -= making; onLeft.IsStrictlyNegative(); onLeft += Draw(flow.onPeriod)) {
            wait += Draw(flow.offPeriod);
        }
        Simulator::Schedule(wait + making, &Source::Send, this, size->first);
    }

    void Send(uint32_t size) {
        packets++;
        flow.counts.offered += size;
        Arrive(Create<Packet>(size), {Simulator::Now().GetTimeStep(), index, 0});
        Make(Time(0));
    }

    uint16_t index;
    Flow& flow;
    Ptr<ExponentialRandomVariable> exponential = CreateObject<ExponentialRandomVariable>();
    Ptr<UniformRandomVariable> uniform = CreateObject<UniformRandomVariable>();
    Time onLeft = Draw(flow.onPeriod);
};

void ReadLink(std::istream& in) {
    Link& link = links.emplace_back();
    double capacity, latency;
    size_t queues;
    in >> capacity >> latency >> queues;
    link.latency = Seconds(latency);
    link.room.resize(queues);
    for (double& room : link.room) {
        in >> room;
    }
    link.queue->bands.resize(queues);
    link.queue->SetMaxSize(QueueSize(PACKETS, UINT32_MAX - 1));
    link.sender->SetQueue(link.queue);
    link.sender->SetAttribute("DataRate", DataRateValue(DataRate(std::llround(8 * capacity))));
    Ptr<SimpleChannel> channel = CreateObject<SimpleChannel>();
    Ptr<SimpleNetDevice> receiver = CreateObject<SimpleNetDevice>();
    CreateObject<Node>()->AddDevice(receiver);
    receiver->SetReceiveCallback(MakeCallback(&Sent));
    receiver->SetChannel(channel);
    link.sender->SetChannel(channel);
}

template <typename Pairs>
void ReadPairs(std::istream& in, Pairs& pairs) {
    size_t count;
    in >> count;
    pairs.resize(count);
    for (auto& pair : pairs) {
        in >> pair.first >> pair.second;
    }
}

void RunFor(double seconds) {
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
}

// The values are those of the whole run, and the batches give their spread.
void Print(const std::vector<std::vector<Counts>>& batches) {
    std::string values, halfWidths;
    char number[32];
    for (const auto& own : batches) {
        Counts all;
        for (const Counts& batch : own) {
            all.Add(batch);
        }
        for (size_t metric = 0; metric < 3; metric++) {
            double value = all.Values()[metric], squares = 0;
            for (const Counts& batch : own) {
                squares += std::pow(batch.Values()[metric] - value, 2);
            }
            std::snprintf(number, sizeof number, " %.9g", value);
            values += number;
            std::snprintf(number, sizeof number, " %.9g", STUDENT_T * std::sqrt(squares / BATCHES / (BATCHES - 1)));
            halfWidths += number;
        }
    }
    std::printf("values:%s\nhalf-width:%s\n", values.c_str(), halfWidths.c_str());
}

}  // namespace

int main(int argc, char** argv) {
    std::string scheduler, file;
    double duration = 0;
    CommandLine line;
    line.AddValue("scheduler", "Map, Heap, List, Calendar or PriorityQueue", scheduler);
    line.AddValue("network", "the file of links and flows", file);
    line.AddValue("duration", "the seconds to simulate, after the warm-up", duration);
    line.Parse(argc, argv);

    Simulator::SetScheduler(ObjectFactory("ns3::" + scheduler + "Scheduler"));
    std::deque<Source> sources;
    std::ifstream in(file);
    for (std::string kind; in >> kind;) {
        if (kind == "link") {
            ReadLink(in);
            continue;
        }
        Flow& flow = flows.emplace_back();
        in >> flow.count >> flow.peak >> flow.onPeriod >> flow.offPeriod;
        ReadPairs(in, flow.sizes);
        ReadPairs(in, flow.route);
        for (uint32_t copy = 0; copy < flow.count; copy++) {
            sources.emplace_back(flows.size() - 1);
        }
    }

    std::vector<std::vector<Counts>> batches(flows.size());
    RunFor(duration / BATCHES);
    packets = 0;
    auto start = std::chrono::steady_clock::now();
    for (int batch = 0; batch < BATCHES; batch++) {
        for (Flow& flow : flows) {
            flow.counts = Counts();
        }
        RunFor(duration / BATCHES);
        for (size_t index = 0; index < flows.size(); index++) {
            batches[index].push_back(std::move(flows[index].counts));
        }
    }
    std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    Simulator::Destroy();

    std::printf("version: ns-3.%d, SimpleNetDevice\n", NS3_VERSION_MINOR);
    Print(batches);
    std::printf("cells: %.0f\nseconds: %.17g\n", packets, elapsed.count());
}
