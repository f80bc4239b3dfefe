// Puts each saved floor in its still's place. The still stays if the floor cannot be drawn.
for (const figure of document.querySelectorAll(".wopt-site-floors")) {
  const still = figure.querySelector(".wopt-site-still");
  const live = figure.querySelector(".wopt-site-live");
  try {
    live.hidden = false; // first, so that the floor can measure its room
    showFloors(live.firstElementChild, JSON.parse(figure.querySelector("script").textContent));
    still.hidden = true;
  } catch (error) {
    live.hidden = true;
    console.error(error);
  }
}
