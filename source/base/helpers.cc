#include "base/helpers.h"

#include "base/threads.h"

#include <algorithm>
#include <cstdint>

namespace SphereFlow
{
  namespace
  {
    thread_local const HelpingRanks *helping_ranks = nullptr;

    /** Rank 0 sends and receives the parts in turn, so more would gain little. */
    constexpr unsigned int most_helping_ranks = 8;

#ifdef SPHEREFLOW_WITH_MPI
    constexpr int         helpers_tag     = 7919;
    constexpr std::size_t longest_message = 1 << 30;


    void
    send_bytes(const Communicator &communicator,
               const std::size_t   rank,
               const std::string  &bytes)
    {
      const std::uint64_t size = bytes.size();
      MPI_Send(&size, 1, MPI_UINT64_T, int(rank), helpers_tag, communicator.get());
      for (std::size_t i = 0; i < size; i += longest_message)
        MPI_Send(&bytes[i],
                 int(std::min<std::size_t>(size - i, longest_message)),
                 MPI_BYTE,
                 int(rank),
                 helpers_tag,
                 communicator.get());
    }


    std::string
    receive_bytes(const Communicator &communicator, const std::size_t rank)
    {
      std::uint64_t size = 0;
      MPI_Recv(&size,
               1,
               MPI_UINT64_T,
               int(rank),
               helpers_tag,
               communicator.get(),
               MPI_STATUS_IGNORE);
      std::string bytes(size, '\0');
      for (std::size_t i = 0; i < size; i += longest_message)
        MPI_Recv(&bytes[i],
                 int(std::min<std::size_t>(size - i, longest_message)),
                 MPI_BYTE,
                 int(rank),
                 helpers_tag,
                 communicator.get(),
                 MPI_STATUS_IGNORE);
      return bytes;
    }
#else
    // There is no other rank.
    void
    send_bytes(const Communicator &, std::size_t, const std::string &)
    {}

    std::string
    receive_bytes(const Communicator &, std::size_t)
    {
      return {};
    }
#endif
  } // namespace


  unsigned int
  n_helpers()
  {
    return helping_ranks != nullptr ? helping_ranks->n_ranks : n_threads();
  }


  std::vector<std::string>
  share_out(const Job job, const std::vector<std::string> &inputs)
  {
    std::vector<std::string> outputs(inputs.size());
    if (helping_ranks == nullptr || helping_ranks->job != job ||
        inputs.size() > n_helpers())
      for_each_item(inputs.size(), n_threads(), [&](const std::size_t i, unsigned int) {
        outputs[i] = job(inputs[i]);
      });
    else if (!inputs.empty())
      {
        for (std::size_t i = 1; i < inputs.size(); ++i)
          send_bytes(helping_ranks->communicator, i, inputs[i]);
        outputs[0] = job(inputs[0]);
        for (std::size_t i = 1; i < inputs.size(); ++i)
          outputs[i] = receive_bytes(helping_ranks->communicator, i);
      }
    return outputs;
  }


  // An empty input dismisses a rank.
  HelpingRanks::HelpingRanks(const Communicator &communicator, const Job job)
    : communicator(communicator)
    , job(job)
    , n_ranks(std::min(communicator.n_ranks(), most_helping_ranks))
  {
    if (communicator.rank() == 0 && n_ranks > 1)
      helping_ranks = this;
    else if (communicator.rank() > 0 && communicator.rank() < n_ranks)
      for (std::string input; !(input = receive_bytes(communicator, 0)).empty();)
        send_bytes(communicator, 0, job(input));
  }


  HelpingRanks::~HelpingRanks()
  {
    if (helping_ranks != this)
      return;
    helping_ranks = nullptr;
    for (unsigned int rank = 1; rank < n_ranks; ++rank)
      send_bytes(communicator, rank, {});
  }
} // namespace SphereFlow
