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
   * An XdmfDocument gives access to the elements of an XDMF file and to the numbers of
   * its data items, without knowing what they mean. It follows includes and references
   * within the file, and loads no other XML. Any fault of the file throws ExcBadInput.
   */
  class XdmfDocument
  {
  public:
    using Element = xmlNode *;

    explicit XdmfDocument(std::filesystem::path path);

    Element
    root() const;

    /** Return the children of @p parent that are called @p name, also included ones. */
    std::vector<Element>
    children(Element parent, const std::string &name) const;

    /** Return the first child of @p parent that is called @p name. There must be one. */
    Element
    child(Element parent, const std::string &name) const;

    /**
     * Return the value of the first attribute among @p names that @p element has, or an
     * empty text if it has none of them.
     */
    static std::string
    attribute(Element element, std::initializer_list<const char *> names);

    struct Array
    {
      std::vector<double> values;
      /** The number of columns is the last of several dimensions, or else 1. */
      std::size_t n_columns = 1;
    };

    /** Return the numbers of the `DataItem` @p item, from its text or its HDF5 file. */
    Array
    read(Element item) const;

    /**
     * Throw ExcBadInput with a message that starts with the file and line of @p element.
     */
    [[noreturn]] void
    fail(Element element, const std::string &problem_and_remedy) const;

    const std::filesystem::path path;

  private:
    std::vector<Element>
    select(Element origin, const std::string &xpath) const;

    /**
     * Return the element that the `Reference` of @p element leads to, or @p element
     * itself if it has no reference.
     */
    Element
    resolve(Element element) const;

    Array
    read_hdf5(Element item, const std::string &place) const;

    std::unique_ptr<xmlDoc, void (*)(xmlDoc *)> document{nullptr, &xmlFreeDoc};
  };
} // namespace SphereFlow::IO

#endif
