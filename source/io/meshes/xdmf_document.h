#ifndef sphereflow_io_meshes_xdmf_document_h
#define sphereflow_io_meshes_xdmf_document_h

#include <libxml/tree.h>

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace SphereFlow::IO
{
  /**
   * The elements of an XDMF file and the numbers of its data items, without their
   * meaning. It follows includes and references within the file, and loads no other XML.
   * All functions throw ExcBadInput.
   */
  class XdmfDocument
  {
  public:
    using Element = xmlNode *;

    explicit XdmfDocument(std::filesystem::path path);

    Element
    root() const;

    /** Those with a name, also the ones that are included. */
    std::vector<Element>
    children(Element parent, const std::string &name) const;

    /** The first of those; there must be one. */
    Element
    child(Element parent, const std::string &name) const;

    /** The first of the attributes that is there, or else nothing. */
    static std::string
    attribute(Element element, std::initializer_list<const char *> names);

    struct Array
    {
      std::vector<double> values;
      /** The last of several dimensions, or else 1. */
      std::size_t n_columns            = 1;
      bool        has_single_precision = false;
    };

    /** The content of a `DataItem`. */
    Array
    read(Element item) const;

    /** The message starts with the file and the element's line. */
    [[noreturn]] void
    fail(Element element, const std::string &problem_and_remedy) const;

    const std::filesystem::path path;

  private:
    std::vector<Element>
    select(Element origin, const std::string &xpath) const;

    /** The element that one with a `Reference` stands for. */
    Element
    resolve(Element element) const;

    Array
    read_hdf5(Element item, const std::string &place) const;

    std::unique_ptr<xmlDoc, void (*)(xmlDoc *)> document{nullptr, &xmlFreeDoc};
  };
} // namespace SphereFlow::IO

#endif
