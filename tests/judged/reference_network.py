"""The traces of docs/networks.md, by IfcOpenShell and networkx, and by brute force where that is plainer."""

import re

import ifcopenshell.util.element as element
import ifcopenshell.util.system as system
import networkx as nx

TERMINALS = ("FlowTerminal", "SpaceHeater")


def is_any(own, names):
    kind = element.get_type(own)
    return any(own.is_a(f"Ifc{name}") or (kind and kind.is_a(f"Ifc{name}Type")) for name in names)


def owner(port):
    links = [own.RelatedElement for own in port.ContainedIn]
    return (links or [own.RelatingObject for own in port.Nests])[0].id()


def side(own):
    words = set(re.findall(r"[^\W\d_]+", f"{own.Name} {own.ObjectType}".lower()))
    return "return" if words & {"rl", "rücklauf"} else "supply" if words & {"vl", "vorlauf"} else None


class Reference:
    def __init__(self, file, named=()):
        things = {own.id(): own for own in file.by_type("IfcDistributionElement")}
        self.terminals = {id for id, own in things.items() if is_any(own, TERMINALS)}
        self.valves = {id for id, own in things.items() if own.is_a("IfcFlowController")}
        self.sources = {id for id, own in things.items() if is_any(own, ["Boiler"])} | set(named)
        self.flow, connected = nx.DiGraph(), set()
        self.flow.add_nodes_from(things)
        for link in file.by_type("IfcRelConnectsPorts"):
            ports = [link.RelatingPort, link.RelatedPort]
            first, second = ({"SOURCE": 1, "SINK": -1}.get(own.FlowDirection, 0) for own in ports)
            a, b = map(owner, ports)
            self.flow.add_edges_from([(a, b)] * (first >= second) + [(b, a)] * (second >= first))
            connected |= set(ports)
        fed = {b for a, b in self.flow.edges if not self.flow.has_edge(b, a)}
        self.sources |= {id for id, own in things.items() if is_any(own, ["Tank"])} - fed
        sides = {id: {side(own) for own in system.get_element_systems(own)} for id, own in things.items()}
        inner = {id for id in things if "supply" not in sides[id]} - self.terminals - self.sources
        self.back = self.reach(self.flow.subgraph(inner), {id for id in inner if "return" in sides[id]})
        self.guess_sources([own for own in file.by_type("IfcPort") if own not in connected], named)
        self.orient()

    @staticmethod
    def reach(graph, starts):
        return set(starts).union(*(nx.descendants(graph, own) for own in starts))

    def guess_sources(self, open_ports, named):
        parts, told = nx.condensation(self.flow), self.reach(self.flow.to_undirected(), named)
        ends = {owner(own) for own in open_ports}
        inlets = {owner(own) for own in open_ports if own.FlowDirection == "SINK"} - self.terminals
        for part, members in parts.nodes("members"):
            if parts.in_degree(part) or members & told:
                continue
            found = {own for own in members & inlets if self.flow.degree(own)}
            if not found and parts.out_degree(part) and not members & self.sources:
                leaves = {own for own in members if len(set(nx.all_neighbors(self.flow, own))) == 1}
                found = members & ends or leaves or {min(members)}
            self.sources |= found

    def of_side(self, is_return):
        return nx.subgraph_view(self.flow, filter_edge=lambda *ends: bool(self.back & set(ends)) == is_return)

    def orient(self):
        def two_way(graph):
            return [(a, b) for a, b in graph.edges if graph.has_edge(b, a)]

        supply, back = self.of_side(False), self.of_side(True)
        wrong = [(a, b) for a, b in two_way(supply) if b in self.sources and a not in self.sources]
        wrong += [(a, b) for a, b in two_way(back) if a in self.sources or b in self.terminals]
        self.flow.remove_edges_from(wrong)

        def is_only_reached_through(graph, a, b):
            without = nx.restricted_view(graph, [b], [])
            return a in self.reach(graph, self.sources) - self.reach(without, self.sources - {b})

        wrong = [(a, b) for a, b in two_way(supply) if is_only_reached_through(supply, a, b)]
        wrong += [(a, b) for a, b in two_way(back) if is_only_reached_through(nx.reverse_view(back), b, a)]
        self.flow.remove_edges_from(wrong)

    def trace(self, question, start):
        walk = nx.ancestors if question == "upstream" else nx.descendants
        return walk(self.of_side(False), start) | walk(self.of_side(True), start)

    def fed(self, closed=()):
        return self.reach(nx.restricted_view(self.flow, [], list(self.flow.out_edges(closed))), self.sources)
