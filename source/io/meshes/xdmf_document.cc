#include "io/meshes/xdmf_document.h"

#include <sphereflow/exceptions.h>

#include "base/text.h"
#include "io/files/text_file.h"
#include "io/tables/table_reader.h"
#include <sphereflow/io/hdf5_lock.h>

#include <hdf5.h>
#include <libxml/parser.h>
#include <libxml/xpath.h>

#include <algorithm>
#include <sstream>

namespace SphereFlow::IO
{
  namespace
  {
    /** Return a trimmed copy of a @p text that libxml2 has allocated, and free it. */
    std::string
    take_text(xmlChar *text)
    {
      const std::unique_ptr<xmlChar, xmlFreeFunc> owner(text, xmlFree);
      return text == nullptr ? "" :
                               std::string(trim(reinterpret_cast<const char *>(text)));
    }


    /** Return the name of the element @p node without the prefix of its namespace. */
    std::string
    name_of(const xmlNode *node)
    {
      const std::string name =
        node->type == XML_ELEMENT_NODE ? reinterpret_cast<const char *>(node->name) : "";
      return name.substr(name.find(':') + 1);
    }


    /** An Hdf5Handle owns an identifier of HDF5, which is negative after a failure. */
    struct Hdf5Handle
    {
      ~Hdf5Handle()
      {
        if (id >= 0)
          H5Idec_ref(id);
      }

      const hid_t id;
    };
  } // namespace


  XdmfDocument::XdmfDocument(std::filesystem::path file)
    : path(std::move(file))
  {
    constexpr std::size_t max_file_size = std::size_t{1} << 30;
    const std::string     whole         = read_text(path, max_file_size);
    const std::size_t start = std::min(whole.find_first_not_of(" \t\n"), whole.size());

    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt *)> parser(
      xmlNewParserCtxt(), &xmlFreeParserCtxt);
    document.reset(xmlCtxtReadMemory(parser.get(),
                                     whole.data() + start,
                                     int(whole.size() - start),
                                     nullptr,
                                     "UTF-8",
                                     XML_PARSE_NONET | XML_PARSE_NOERROR |
                                       XML_PARSE_NOWARNING | XML_PARSE_HUGE |
                                       XML_PARSE_IGNORE_ENC | XML_PARSE_BIG_LINES));
    if (const xmlError *error = xmlCtxtGetLastError(parser.get()); !document)
      throw ExcBadInput(line_of(path, error == nullptr ? 1 : error->line) +
                        ": this is not valid XML" +
                        (error == nullptr || error->message == nullptr ?
                           "" :
                           ": " + std::string(trim(error->message))) +
                        ". Check that the file is whole, and saved as UTF-8.");
    if (root() == nullptr || name_of(root()) != "Xdmf")
      throw ExcBadInput(path.string() +
                        " has no element 'Xdmf'. Check that it is an XDMF file.");
  }


  XdmfDocument::Element
  XdmfDocument::root() const
  {
    return xmlDocGetRootElement(document.get());
  }


  std::vector<XdmfDocument::Element>
  XdmfDocument::children(const Element parent, const std::string &name) const
  {
    std::vector<Element> found;
    for (Element node = parent->children; node != nullptr; node = node->next)
      {
        std::vector<Element> meant = {node};
        if (name_of(node) == "include")
          {
            const std::string pointer = attribute(node, {"xpointer"});
            if (!attribute(node, {"href"}).empty() || pointer.rfind("xpointer(", 0) != 0)
              fail(node,
                   "only an include with an 'xpointer(...)' into the same file can be "
                   "followed. Write the others out with 'xmllint --xinclude'.");
            meant = select(node, pointer.substr(pointer.find('(')));
          }
        for (const Element element : meant)
          if (name_of(element) == name)
            found.push_back(resolve(element));
      }
    return found;
  }


  XdmfDocument::Element
  XdmfDocument::child(const Element parent, const std::string &name) const
  {
    const std::vector<Element> all = children(parent, name);
    if (all.empty())
      fail(parent,
           "this " + in_quotes(name_of(parent)) + " has no '" + name +
             "'. Check the program that wrote it.");
    return all[0];
  }


  std::string
  XdmfDocument::attribute(const Element                             element,
                          const std::initializer_list<const char *> names)
  {
    for (const char *name : names)
      if (xmlChar *value = xmlGetProp(element, reinterpret_cast<const xmlChar *>(name)))
        return take_text(value);
    return {};
  }


  std::vector<XdmfDocument::Element>
  XdmfDocument::select(const Element origin, const std::string &xpath) const
  {
    const std::unique_ptr<xmlXPathContext, void (*)(xmlXPathContext *)> context(
      xmlXPathNewContext(document.get()), &xmlXPathFreeContext);
    context->error = [](void *, auto) {
    };
    const std::unique_ptr<xmlXPathObject, void (*)(xmlXPathObject *)> result(
      xmlXPathEval(reinterpret_cast<const xmlChar *>(xpath.c_str()), context.get()),
      &xmlXPathFreeObject);

    std::vector<Element> elements;
    for (int i = 0;
         result && result->nodesetval != nullptr && i < result->nodesetval->nodeNr;
         ++i)
      if (result->nodesetval->nodeTab[i]->type == XML_ELEMENT_NODE)
        elements.push_back(result->nodesetval->nodeTab[i]);
    if (elements.empty())
      fail(origin,
           in_quotes(xpath) +
             " refers to nothing in the file. Check the program that wrote it.");
    return elements;
  }


  XdmfDocument::Element
  XdmfDocument::resolve(Element element) const
  {
    for (unsigned int depth = 0; depth < 10; ++depth)
      {
        const std::string reference = attribute(element, {"Reference"});
        if (reference.empty())
          return element;
        element = select(element,
                         reference == "XML" ? take_text(xmlNodeGetContent(element)) :
                                              reference)[0];
      }
    fail(element,
         "its references go round in a circle. Check the program that wrote it.");
  }


  XdmfDocument::Array
  XdmfDocument::read(const Element item) const
  {
    const std::string kind   = to_lower(attribute(item, {"ItemType", "Type"}));
    const std::string format = to_lower(attribute(item, {"Format"}));
    if ((!kind.empty() && kind != "uniform") ||
        (!format.empty() && format != "xml" && format != "hdf"))
      fail(item,
           "only a plain data item in the format 'XML' or 'HDF' can be read. Have "
           "ParaView save the solution as .pvd.");

    const std::string  content = take_text(xmlNodeGetContent(item));
    Array              array   = format == "hdf" ? read_hdf5(item, content) : Array();
    std::istringstream words(format == "hdf" ? "" : content);
    for (std::string word; words >> word;)
      if (const std::optional<double> number = parse_number(word))
        array.values.push_back(*number);
      else
        fail(item,
             in_quotes(word) + " is not a finite number. Check the run that wrote it.");

    std::istringstream  text(attribute(item, {"Dimensions"}));
    std::vector<double> dimensions;
    double              size = 1;
    for (double dimension = 0; text >> dimension; size *= dimension)
      dimensions.push_back(dimension);
    if (!dimensions.empty() && size != double(array.values.size()))
      fail(item,
           "the data item has " + std::to_string(array.values.size()) +
             " numbers, which is not what its 'Dimensions' say. Check that all files are "
             "whole, and from one run.");
    if (dimensions.size() > 1 && dimensions.back() >= 1 && size > 0)
      array.n_columns = std::size_t(dimensions.back());
    return array;
  }


  XdmfDocument::Array
  XdmfDocument::read_hdf5(const Element item, const std::string &place) const
  {
    const std::size_t colon = place.rfind(':');
    if (colon == std::string::npos)
      fail(item,
           in_quotes(place) +
             " is not of the form FILE:/DATASET. Check the program that wrote it.");
    const std::filesystem::path file_path =
      path.parent_path() / trim(std::string_view(place).substr(0, colon));
    const std::string name(trim(std::string_view(place).substr(colon + 1)));
    require_file(file_path);

    const std::unique_lock lock = lock_hdf5();
    Array                  array;
    bool                   is_read = false;
    H5E_BEGIN_TRY
    {
      const Hdf5Handle file{H5Fopen(file_path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT)};
      const Hdf5Handle data{H5Dopen2(file.id, name.c_str(), H5P_DEFAULT)};
      const Hdf5Handle space{H5Dget_space(data.id)};
      if (const hssize_t size = H5Sget_simple_extent_npoints(space.id);
          size >= 0 && size < (hssize_t{1} << 31))
        {
          array.values.resize(size);
          is_read = H5Dread(data.id,
                            H5T_NATIVE_DOUBLE,
                            H5S_ALL,
                            H5S_ALL,
                            H5P_DEFAULT,
                            array.values.data()) >= 0;
        }
    }
    H5E_END_TRY;
    if (!is_read)
      fail(item,
           "HDF5 cannot read " + in_quotes(name) + " from " + file_path.string() +
             ". Check that the file is whole, and that no program is still writing it.");
    return array;
  }


  void
  XdmfDocument::fail(const Element element, const std::string &problem_and_remedy) const
  {
    throw ExcBadInput(line_of(path, std::max(xmlGetLineNo(element), 1L)) + ": " +
                      problem_and_remedy);
  }
} // namespace SphereFlow::IO
