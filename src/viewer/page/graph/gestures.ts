// Zooming and dragging, by pointer and by keys.
import { drag } from "d3-drag";
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import type { RefObject } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Layout, Point } from "./model.js";

const PAN = 40;
const ZOOM_STEP = 1.4;

export interface Gestures {
  transform: string;
  /** The vertices that were dragged, at their new places. */
  moved: ReadonlyMap<string, Point>;
  zoomIn(): void;
  zoomOut(): void;
  reset(): void;
  onKeyDown(event: KeyboardEvent): void;
}

export function useGestures(picture: RefObject<SVGSVGElement | null>, layout: Layout): Gestures {
  const [transform, setTransform] = useState("");
  const [moved, setMoved] = useState<Gestures["moved"]>(new Map());
  const zooming = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([0.5, 12])
        // The wheel alone, and one finger, go on scrolling the page.
        .filter((event) =>
          event.type === "wheel"
            ? event.ctrlKey || event.metaKey
            : event.touches
              ? event.touches.length > 1
              : !event.button,
        )
        .on("zoom", (event) => setTransform(String(event.transform))),
    [],
  );
  const svg = () => select(picture.current as SVGSVGElement);
  const reset = (): void => {
    zooming.transform(svg(), zoomIdentity);
    setMoved(new Map());
  };
  // A layout is made anew at each rendering, so it is told from the last by its vertices.
  const keys = [...layout.keys()].join("\n");
  useEffect(() => {
    const dragging = drag<SVGGElement, unknown>()
      .clickDistance(4)
      .container(() => picture.current?.firstElementChild as SVGGElement)
      .on("drag", function ({ x, y }) {
        setMoved((before) => new Map(before).set(this.dataset.key as string, { x, y }));
      });
    svg().call(zooming).selectAll<SVGGElement, unknown>("[data-key]").call(dragging);
    reset();
  }, [keys]);

  const zoomIn = (): void => zooming.scaleBy(svg(), ZOOM_STEP);
  const zoomOut = (): void => zooming.scaleBy(svg(), 1 / ZOOM_STEP);
  const pan = (x: number, y: number) => (): void => zooming.translateBy(svg(), x, y);
  const actions: Record<string, () => void> = {
    ...{ "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: reset },
    ...{ ArrowLeft: pan(PAN, 0), ArrowRight: pan(-PAN, 0), ArrowUp: pan(0, PAN), ArrowDown: pan(0, -PAN) },
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  };
  return { transform, moved, zoomIn, zoomOut, reset, onKeyDown };
}
